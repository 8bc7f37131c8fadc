# Zoomlion ZE18GU: figures of the maker's brochure, at second hand.
name: Zoomlion ZE18GU
operating_mass: 1800
boom_length: 1830
arm_length: 950
bucket: {volume: 0.04}
track_gauge: 1010
track_length: 1230
reach: 3910
ground_reach: 3845
depth: 2316
cutting_height: 3542
dumping_height: 2429
bucket_force: 17
arm_force: 10
slew_speed: 10
