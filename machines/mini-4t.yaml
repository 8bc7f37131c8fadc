# 4 t mini excavator with a swing post and a blade.
# It describes no real machine. Its mass, tracks, links, pressure, working range, forces and lift are near
# the middle of five makers' figures for this class, at second hand.
# The pins are those of backhoe-12t, adjusted to those figures.
format: 1
name: 4 t mini excavator
attachment: backhoe
units: {length: mm, mass: kg, pressure: MPa}

undercarriage:                    # estimates
  mass: 1400
  centre_of_mass: [120, 260]
  track_length: 1680
  track_gauge: 1440
  tipping_width: 1440
  shoe_width: 300
  blade: {reach: 1650, width: 1740}
  bearing_height: 500
platform:                         # estimates
  mass: 2176
  centre_of_mass: [-190, 450]
  boom_foot: [840, 360]
boom_swing: {pin: 740, left: 70, right: 52}                                         # estimates
boom: {length: 2480, mass: 150, centre_of_mass: [1170, 320]}                        # estimates
arm: {length: 1310, mass: 70, centre_of_mass: [380, 70]}                            # estimates
bucket: {length: 720, mass: 85, centre_of_mass: [275, 205], volume: 0.11 m^3}       # estimates
linkage:                          # estimates
  rocker: {pivot: [1125, 12], length: 280, mass: 8}
  coupler: {pin: [-56, 203], length: 275, mass: 10}

cylinders:                        # estimates
  boom:
    {count: 1, bore: 85, rod: 45, retracted: 820, extended: 1340, mass: 40,
     base: {platform: [1053, 158]}, rod_end: {boom: [928, 547]}}
  arm:
    {count: 1, bore: 75, rod: 45, retracted: 880, extended: 1510, mass: 34,
     base: {boom: [1442, 578]}, rod_end: {arm: [-320, 156]}}
  bucket:
    {count: 1, bore: 70, rod: 40, retracted: 750, extended: 1245, mass: 27,
     base: {arm: [146, 300]}, rod_end: linkage}

hydraulics: {pressure: 24.5, holding_pressure: 29}                                  # estimates
ground: {adhesion: 0.85, turning_resistance: 0.6, soil_density: 1650 kg/m^3}        # estimates
slew: {speed: 9 rpm, torque: 7.5 kN*m}                                              # estimates

variants:
  - {name: blade down, undercarriage: {blade: {position: down}}}
