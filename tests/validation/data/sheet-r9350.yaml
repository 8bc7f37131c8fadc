# Liebherr R 9350 face shovel: figures from the trade press (agg-net.com).
name: Liebherr R 9350 face shovel
attachment: shovel
operating_mass: 302 t
boom_length: 6.75 m
arm_length: 4.2 m
bucket: {volume: 17}
