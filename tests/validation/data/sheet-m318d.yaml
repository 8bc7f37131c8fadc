# Cat M318D with the one-piece boom and the 2.5 m stick: figures of the maker's brochure.
name: Cat M318D
operating_mass: 18200
boom_length: 5350
arm_length: 2500
bucket: {volume: 0.94, mass: 678, tip_radius: 1599}
reach: 9490
ground_reach: 9320
depth: 6000
cutting_height: 9010
dumping_height: 6110
bucket_force: 126
arm_force: 91
force_standard: iso
lift_bucket: off
wheels: {wheelbase: 2600, width: 2550}
counterweight: 4000
tail_radius: 2565
outriggers: {}
