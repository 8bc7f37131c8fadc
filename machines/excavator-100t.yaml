# 100 t crawler excavator, sold as a face shovel or as a backhoe on one platform.
# The base is shovel-100t: from the published load-spectrum study (JEMSE 3(3), 2024) come its total mass,
# track length and gauge, bucket volume and soil density. The backhoe has the proportions of backhoe-20t
# (pins of the OPERA simulator models, Public Works Research Institute, Japan; Apache-2.0).
# Values marked "estimate" have no source.
format: 1
name: 100 t excavator
attachment: shovel
units: {length: mm, mass: kg, pressure: MPa}

undercarriage:
  mass: 36000                     # estimate
  centre_of_mass: [0, 750]        # estimate
  track_length: 5035
  track_gauge: 3600
  bearing_height: 1750            # estimate
platform:                         # estimates
  mass: 39000
  centre_of_mass: [-1950, 950]
  boom_foot: [750, 1250]
boom: {length: 4700, mass: 7200, centre_of_mass: [2300, 200]}                    # estimates
arm: {length: 3500, mass: 4100, centre_of_mass: [1600, 50]}                      # estimates
bucket: {length: 2500, mass: 9400, centre_of_mass: [1150, -150], volume: 6.5 m^3}   # length, mass, centre_of_mass: estimates

cylinders:                        # estimates
  boom:
    {count: 2, bore: 220, rod: 150, retracted: 2350, extended: 3750, mass: 950,
     base: {platform: [1650, 350]}, rod_end: {boom: [2800, 150]}}
  arm:
    {count: 2, bore: 180, rod: 125, retracted: 2400, extended: 3900, mass: 600,
     base: {boom: [1700, -450]}, rod_end: {arm: [1150, -450]}}
  bucket:                         # its base is on the boom, so the bucket angle also depends on the arm angle
    {count: 2, bore: 190, rod: 130, retracted: 2550, extended: 4100, mass: 600,
     base: {boom: [4550, -300]}, rod_end: {bucket: [-100, -1150]}}

hydraulics: {pressure: 32}        # estimate
ground: {adhesion: 0.85, turning_resistance: 0.6, soil_density: 1650 kg/m^3}   # adhesion, turning_resistance: estimates
slew: {speed: 5.5 rpm, torque: 340 kN*m, drives: 2}   # estimates

variants:
  - name: backhoe
    attachment: backhoe
    boom: {length: 7800, mass: 8200, centre_of_mass: [3620, 815]}                      # estimates
    arm: {length: 3700, mass: 4000, centre_of_mass: [1200, 280]}                       # estimates
    bucket: {length: 2300, mass: 5200, centre_of_mass: [780, 660], volume: 5.5 m^3}    # estimates
    linkage:                      # estimates
      rocker: {pivot: [2980, 70], length: 965, mass: 450}
      coupler: {pin: [-155, 757], length: 934, mass: 550}
    cylinders:                    # estimates
      boom: {bore: 240, rod: 165, retracted: 2700, extended: 4500, mass: 1300, rod_end: {boom: [3500, 1300]}}
      arm:
        {bore: 185, retracted: 2820, extended: 5000, mass: 800,
         base: {boom: [4450, 1720]}, rod_end: {arm: [-1195, 525]}}
      bucket:
        {bore: 160, rod: 115, retracted: 2400, extended: 4080, mass: 500,
         base: {arm: [-150, 1100]}, rod_end: linkage}
