# 14 t wheeled excavator, with or without outriggers, and with a bucket, a hook or a hammer.
# The attachment is that of backhoe-12t: figures of the OPERA simulator models (Public Works Research
# Institute, Japan; pwri-opera/OperaSim-AGX, OperaSim-PhysX, zx120_ros; Apache-2.0), not maker's drawings.
# It describes no real machine. Values marked "estimate" have no source.
format: 1
name: 14 t wheeled excavator
attachment: backhoe
units: {length: mm, mass: kg, pressure: MPa}

undercarriage:                    # estimates
  mass: 4900
  centre_of_mass: [100, 600]
  supports: [[1450, 970], [1450, -970], [-1100, 970], [-1100, -970]]    # the wheels, with the oscillating axle locked
  bearing_height: 1230
platform:                         # estimates
  mass: 6700
  centre_of_mass: [-1250, 500]
  boom_foot: [140, 524]
boom: {length: 4565, mass: 992, centre_of_mass: [2135, 591]}
arm: {length: 2496, mass: 392, centre_of_mass: [628, 139]}
bucket: {length: 1237, mass: 386, centre_of_mass: [467, 352], volume: 0.45 m^3}
linkage:
  rocker: {pivot: [2176, 22], length: 497, mass: 35}              # mass: estimate
  coupler: {pin: [-99, 350], length: 486, mass: 45}               # mass: estimate

cylinders:                        # masses: estimates for the class
  boom:
    {count: 2, bore: 105, rod: 70, retracted: 1506, extended: 2459, mass: 120,
     base: {platform: [556, 133]}, rod_end: {boom: [1708, 996]}}
  arm:
    {count: 1, bore: 115, rod: 80, retracted: 1616, extended: 2781, mass: 160,
     base: {boom: [2655, 1064]}, rod_end: {arm: [-604, 292]}}
  bucket:
    {count: 1, bore: 100, rod: 70, retracted: 1323, extended: 2199, mass: 100,
     base: {arm: [447, 548]}, rod_end: linkage}

hydraulics: {pressure: 34.3}
ground: {adhesion: 0.7, turning_resistance: 0.6, soil_density: 1650 kg/m^3}    # estimates
slew:                             # estimates
  speed: 11 rpm
  torque: 36 kN*m
  pinion_teeth: 14
  gearbox:
    {designation: example slew drive, overhang: 55, reference_overhang: 50, bearing_offset: 140,
     rated_torque: 6 kN*m, permissible_radial: 130 kN, dynamic_rating: 260 kN, bearing: roller}

variants:
  - name: outriggers
    group: undercarriage
    undercarriage:                # estimates
      mass: 6500
      blade: {reach: 2350, width: 2500, position: down}
      outriggers: [[-1950, 1800], [-1950, -1800]]
  - name: hook
    group: tool
    tool: {kind: hook, max_force: 50 kN}                                   # estimate
    bucket: {length: 550, mass: 140, centre_of_mass: [200, 120], volume: null}    # estimates
  - name: hammer
    group: tool
    tool: {kind: hammer, cone: 15 deg}                                     # estimate
    bucket: {length: 2000, mass: 900, centre_of_mass: [800, 100], volume: null}   # estimates
