# Cat 315C L: figures of the maker's data sheet.
format: 1
name: Cat 315C L
operating_mass: 16750
boom_length: 5100
arm_length: 3100
bucket: {volume: 0.59, mass: 538, tip_radius: 1340}
cylinders:
  boom: {bore: 110, stroke: 1193}
  arm: {bore: 120, stroke: 1331}
  bucket: {bore: 100, stroke: 1048}
pressure: 34.3
track_gauge: 1990
track_length: 3170
ground_reach: 9140
depth: 6555
cutting_height: 8970
bucket_force: 99
arm_force: 68
slew_speed: 10.2
slew_torque: 42.98
