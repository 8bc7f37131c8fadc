# A ring calculation. Run it with: excasim ring check THIS_FILE
format: 1
ring:
  maker: SKF
  designation: RKS.062.25.1204
  type: four_point_ball
  gear: internal
  pitch_diameter: 1204 mm
  element_diameter: 25 mm
  outer_diameter: 1289 mm
  inner_diameter: 1072 mm
  height: 68 mm
  mass: 145 kg
  outer_bolt_circle: 1257 mm
  outer_bolts: 45
  outer_hole: '16'
  inner_bolt_circle: 1151 mm
  inner_bolts: 45
  inner_hole: '16'
  module: 10 mm
  teeth: 108
  tooth_force_normal: 48 kN
  tooth_force_max: 169 kN
  dynamic_rating: 508 kN
  static_rating: 3990 kN
  catalogue_page: '74'
  curves:
    raceway:
    - - 0 kN
      - 600 kN*m
    - - 3000 kN
      - 0 kN*m
    factors:
    - a: 1.0
      b: 2.3
      c: 1.0
    fs: 1.25
service:
  cases:
  - name: ''
    axial: 200 kN
    radial: 0 kN
    moment: 200 kN*m
    slew_torque: 0 kN*m
    share: 1.0
  speed: 2 rpm
settings:
  method: limit_curve
  min_static_safety: 2.0
  torque: 30 kN*m
  drives: 1
  reliability: 90
  efficiency: 0.9
  gear:
    pinion_teeth: 17
    application_factor: 1.25
    load_factor: 1.3
    bending_limit: 293.25 MPa
    contact_limit: 701.25 MPa
    bending_life_factor: 2.5
    contact_life_factor: 1.6
  inside: {}
