# Komatsu PC200-8: figures of the maker's data sheet.
format: 1
name: Komatsu PC200-8
operating_mass: 19500
boom_length: 5700
arm_length: 2925
bucket: {volume: 0.8, mass: 635}
cylinders:
  boom: {count: 2, bore: 120, rod: 85, stroke: 1334}
  arm: {count: 1, bore: 135, rod: 95, stroke: 1490}
  bucket: {count: 1, bore: 115, rod: 80, stroke: 1120}
pressure: 37.3
track_gauge: 2200
track_length: 3275
ground_reach: 9700
depth: 6620
cutting_height: 10000
bucket_force: 138
arm_force: 101
slew_speed: 12.4
lift_bucket: on
lift:
  - {height: 0, radius: 6.1 m, front: 5200, side: 3250}
