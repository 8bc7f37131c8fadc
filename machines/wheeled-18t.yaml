# 18 t wheeled excavator with a two-piece boom, drawn with that boom fully out.
# Fitted to Caterpillar's figures for the M318D with the two-piece boom and the 2.8 m stick: its mass, link
# lengths, bucket, working range and digging forces. Values marked "estimate" have no source.
format: 1
name: 18 t wheeled excavator
attachment: backhoe
units: {length: mm, mass: kg, pressure: MPa}

undercarriage:                    # estimates
  mass: 6194
  centre_of_mass: [109, 656]
  supports: [[1482, 928], [1482, -928], [-1118, 928], [-1118, -928]]    # the wheels, with the oscillating axle locked
  bearing_height: 1344
platform:                         # estimates
  mass: 8670
  centre_of_mass: [-1370, 546]
  boom_foot: [365, 531]
boom:
  length: 5260
  mass: 1340                      # estimate
  centre_of_mass: [2460, 681]     # estimate
boom_joint:                       # estimates
  pin: [2209, 526]
  upper_mass: 697
  upper_centre_of_mass: [3512, 681]
  cylinder: {base: [842, -105], rod_end: [2893, 79], retracted: 1255, extended: 2060}
arm:
  length: 2800
  mass: 518                       # estimate
  centre_of_mass: [704, 156]      # estimate
bucket:
  length: 1599
  mass: 678
  volume: 0.94 m^3
  centre_of_mass: [604, 455]      # estimate
  lip_radius: 1407                # estimate
linkage:                          # estimates
  rocker: {pivot: [2392, 36], length: 657, mass: 46}
  coupler: {pin: [-137, 476], length: 636, mass: 59}

cylinders:                        # estimates
  boom:
    {count: 2, bore: 119, rod: 79, retracted: 1740, extended: 2836, mass: 153,
     base: {platform: [877, 66]}, rod_end: {boom: [1959, 1098]}}
  arm:
    {count: 1, bore: 130, rod: 90, retracted: 1868, extended: 3213, mass: 235,
     base: {boom: [3057, 1200]}, rod_end: {arm: [-687, 340]}}
  bucket:
    {count: 1, bore: 109, rod: 76, retracted: 1715, extended: 2849, mass: 154,
     base: {arm: [167, 665]}, rod_end: linkage}

hydraulics: {pressure: 34.7, holding_pressure: 37.7}                           # estimates
ground: {adhesion: 0.7, turning_resistance: 0.6, soil_density: 1650 kg/m^3}    # estimates
slew: {speed: 10.5 rpm, torque: 47 kN*m}                                       # estimates
