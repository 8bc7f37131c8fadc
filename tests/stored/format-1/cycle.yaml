format: 1
name: truck loading (default)
payload: 742.5 kg
start:
  reach: 6510 mm
  height: -740 mm
  bucket_angle: -72 deg
phases:
- name: dig
  time: 5.6 s
  path:
  - reach: 5149 mm
    height: -1674 mm
    bucket_angle: -115 deg
  - reach: 3702 mm
    height: -797 mm
    bucket_angle: -161 deg
  dig: 0.5
  fill: 1.0
- name: lift
  time: 2.3 s
  to:
    reach: 4395 mm
    height: 3089 mm
    bucket_angle: -161 deg
- name: slew
  time: 4.2 s
  slew: 90 deg
- name: dump
  time: 2.3 s
  to:
    reach: 5839 mm
    height: 2778 mm
    bucket_angle: -62 deg
  fill: 0.0
- name: return
  time: 4.2 s
  to:
    reach: 6510 mm
    height: -740 mm
    bucket_angle: -72 deg
  slew: 0 deg
