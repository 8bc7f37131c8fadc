size:
  json:
    top: closest configurations digging_peak drive duty files front governing_case governing_level grid input_sha256 jam_times_rated_force lateral levels lighter_provisional load_cases machine notes order_sheet peak peak_method rated_force_kN read rejected rings_considered runners_up selected settings side slope specification uncertainty verdict version warnings
    configurations: bounds estimates life_hours name use
    digging_peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    drive: drives gearbox pinion_radial_kN pinion_speed_rpm pinion_teeth pinion_torque_kNm slew_torque_kNm tooth_force_kN
    duty: duration_s friction_energy_kJ friction_torque_kNm life_estimated life_hours life_method life_revolutions lives mean_equivalent_kN mean_speed_rpm name notes peak revolutions samples slew_power_kW slew_torque_kNm
    duty.lives: comparative elements
    duty.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.peak: axial_kN moment_kNm radial_kN resistance_kN
    duty.samples: used
    front: designation mass_kg moment_kNm use_of_selected
    governing_case: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg lateral_kN level limit limits_reached moment_kNm radial_kN resistance_kN side_angle_deg slew_deg slew_torque_kNm slope_deg swing_deg time_s tip_x_m tip_y_m tip_z_m
    grid: axial_kN cases designation directions equivalent_kN lift_off_kN limits mass_kg moment_kNm positions radial_kN slew_deg slew_torque_kNm use_of_selected
    grid.limits: arm boom bucket no_load own_weight rated_force reach sliding soil tipping tool turning zone
    levels: digging jam
    levels.digging: force_kN governing use
    levels.jam: force_kN governing use
    lighter_provisional: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    lighter_provisional.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    lighter_provisional.criteria.bolt_fatigue: decides estimated reason status use
    lighter_provisional.criteria.comparative: decides estimated reason status use
    lighter_provisional.criteria.contact: decides estimated reason status use
    lighter_provisional.criteria.gear_bending: decides estimated reason status use
    lighter_provisional.criteria.gear_contact: decides estimated reason status use
    lighter_provisional.criteria.inner_bolts: decides estimated reason status use
    lighter_provisional.criteria.limit_curve: decides estimated reason status use
    lighter_provisional.criteria.outer_bolts: decides estimated reason status use
    lighter_provisional.criteria.speed: decides estimated reason status use
    lighter_provisional.criteria.tooth_fatigue: decides estimated reason status use
    lighter_provisional.criteria.tooth_force: decides estimated reason status use
    lighter_provisional.criteria.tooth_force_normal: decides estimated reason status use
    lighter_provisional.criteria.work_cycle: decides estimated reason status use
    load_cases: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg drives equivalent_kN lateral_kN level limit moment_kNm name radial_kN rank recurs resistance_kN share side_angle_deg slew_deg slew_torque_kNm slope_deg speed_rpm swing_deg time_s tip_x_m tip_y_m tip_z_m
    order_sheet: case_depth flange greasing inner_bolts maker_confirms outer_bolts ring seat shoulder spigot teeth
    order_sheet.case_depth: contact_stress_MPa core_yield_MPa depth_mm estimated soft_core_depth_mm soft_core_yield_MPa source text
    order_sheet.flange: estimated source text thickness_mm wall_mm
    order_sheet.greasing: estimated longest_hours shortest_hours source text
    order_sheet.inner_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.maker_confirms: estimated points source text
    order_sheet.outer_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.ring: designation estimated source text
    order_sheet.seat: deflection_mm estimated flatness_mm source text
    order_sheet.shoulder: angle_deg clearance_mm estimated source text
    order_sheet.spigot: estimated grip_kN needed radial_kN source text
    order_sheet.teeth: estimated source text treatment
    peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    rejected: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    rejected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    rejected.criteria.bolt_fatigue: decides estimated reason status use
    rejected.criteria.comparative: decides estimated reason status use
    rejected.criteria.contact: decides estimated reason status use
    rejected.criteria.gear_bending: decides estimated reason status use
    rejected.criteria.gear_contact: decides estimated reason status use
    rejected.criteria.inner_bolts: decides estimated reason status use
    rejected.criteria.limit_curve: decides estimated reason status use
    rejected.criteria.outer_bolts: decides estimated reason status use
    rejected.criteria.speed: decides estimated reason status use
    rejected.criteria.tooth_fatigue: decides estimated reason status use
    rejected.criteria.tooth_force: decides estimated reason status use
    rejected.criteria.tooth_force_normal: decides estimated reason status use
    rejected.criteria.work_cycle: decides estimated reason status use
    runners_up: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    runners_up.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    runners_up.criteria.bolt_fatigue: decides estimated reason status use
    runners_up.criteria.comparative: decides estimated reason status use
    runners_up.criteria.contact: decides estimated reason status use
    runners_up.criteria.gear_bending: decides estimated reason status use
    runners_up.criteria.gear_contact: decides estimated reason status use
    runners_up.criteria.inner_bolts: decides estimated reason status use
    runners_up.criteria.limit_curve: decides estimated reason status use
    runners_up.criteria.outer_bolts: decides estimated reason status use
    runners_up.criteria.speed: decides estimated reason status use
    runners_up.criteria.tooth_fatigue: decides estimated reason status use
    runners_up.criteria.tooth_force: decides estimated reason status use
    runners_up.criteria.tooth_force_normal: decides estimated reason status use
    runners_up.criteria.work_cycle: decides estimated reason status use
    selected: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    selected.bolts: inner outer
    selected.bolts.inner: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.bolts.outer: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    selected.criteria.bolt_fatigue: decides estimated reason status use
    selected.criteria.comparative: decides estimated reason status use
    selected.criteria.contact: decides estimated reason status use
    selected.criteria.gear_bending: decides estimated reason status use
    selected.criteria.gear_contact: decides estimated reason status use
    selected.criteria.inner_bolts: decides estimated reason status use
    selected.criteria.limit_curve: decides estimated reason status use
    selected.criteria.outer_bolts: decides estimated reason status use
    selected.criteria.speed: decides estimated reason status use
    selected.criteria.tooth_fatigue: decides estimated reason status use
    selected.criteria.tooth_force: decides estimated reason status use
    selected.criteria.tooth_force_normal: decides estimated reason status use
    selected.criteria.work_cycle: decides estimated reason status use
    selected.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    selected.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    selected.equivalent_terms: axial_kN moment_kN radial_kN
    selected.lives: comparative elements
    selected.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    selected.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    settings: drives efficiency life_method method min_static_safety reliability top_speed torque
    settings.gear: application_factor bending_life_factor bending_limit contact_life_factor contact_limit load_factor pinion_teeth
    side: designation mass_kg moment_kNm use_of_selected
    specification: bolt_grade dynamic_rating_kN element_diameter_mm estimated face_width_mm gear inner_bolt_circle_mm inner_bolts inner_hole module_mm outer_bolt_circle_mm outer_bolts outer_diameter_mm outer_hole pitch_diameter_mm remarks ring_check_options static_rating_kN teeth tooth_force_max_kN type use verdict
    uncertainty: invalid machines measure_first passing_share peak safe_ring sheet_figures use
    uncertainty.measure_first: input share_of_variance
    uncertainty.peak: axial moment radial
    uncertainty.peak.axial: high_kN least_kN low_kN median_kN most_kN
    uncertainty.peak.moment: high_kNm least_kNm low_kNm median_kNm most_kNm
    uncertainty.peak.radial: high_kN least_kN low_kN median_kN most_kN
    uncertainty.safe_ring: designation maker mass_kg passing_share
    uncertainty.use: high least low median most
  load_cases: rank name level axial_kN radial_kN moment_kNm slew_torque_kNm drives share speed_rpm equivalent_kN configuration time_s boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg direction_deg side_angle_deg tip_x_m tip_y_m resistance_kN lateral_kN limit tip_z_m swing_deg slope_deg downhill_deg recurs
  rings: designation maker type gear mass_kg pitch_diameter_mm pitch_diameter_estimated outer_diameter_mm static_rating_kN static_rating_estimated dynamic_rating_kN dynamic_rating_estimated limit_curve_estimated verdict governing use conditions limit_curve_use outer_bolts_use inner_bolts_use bolt_fatigue_use tooth_force_use tooth_fatigue_use speed_use
  specification: type pitch_diameter_mm outer_diameter_mm element_diameter_mm static_rating_kN dynamic_rating_kN outer_bolt_circle_mm outer_bolts outer_hole inner_bolt_circle_mm inner_bolts inner_hole gear module_mm teeth face_width_mm tooth_force_max_kN verdict bolt_grade use estimated remarks ring_check_options
size on a slope:
  json:
    top: closest configurations digging_peak drive duty files front governing_case governing_level grid input_sha256 jam_times_rated_force lateral levels lighter_provisional load_cases machine notes order_sheet peak peak_method pin_peaks rated_force_kN read rejected rings_considered runners_up selected settings side slope specification verdict version warnings
    configurations: bounds estimates life_hours name use
    configurations.bounds: max_depth_mm max_force_kN max_height_mm max_reach_mm max_resistance_kN min_reach_mm
    digging_peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    drive: drives gearbox pinion_radial_kN pinion_speed_rpm pinion_teeth pinion_torque_kNm slew_torque_kNm tooth_force_kN
    drive.gearbox: axial_kN bearing_load_kN criteria designation dynamic_rating_kN equivalent_kN life_hours life_revolutions multiplier notes permissible_radial_kN radial_kN required_catalogue_radial_kN support_load_kN verdict
    drive.gearbox.criteria: life radial torque
    drive.gearbox.criteria.life: decides estimated reason status use
    drive.gearbox.criteria.radial: decides estimated reason status use
    drive.gearbox.criteria.torque: decides estimated reason status use
    duty: duration_s friction_energy_kJ friction_torque_kNm life_estimated life_hours life_method life_revolutions lives mean_equivalent_kN mean_speed_rpm name notes peak revolutions samples slew_power_kW slew_torque_kNm
    duty.lives: comparative elements
    duty.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.peak: axial_kN moment_kNm radial_kN resistance_kN
    duty.samples: used
    front: designation mass_kg moment_kNm use_of_selected
    governing_case: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg lateral_kN level limit limits_reached moment_kNm radial_kN resistance_kN side_angle_deg slew_deg slew_torque_kNm slope_deg swing_deg time_s tip_x_m tip_y_m tip_z_m
    grid: axial_kN cases designation directions equivalent_kN lift_off_kN limits mass_kg moment_kNm positions radial_kN slew_deg slew_torque_kNm use_of_selected
    grid.limits: arm boom bucket no_load own_weight rated_force reach sliding soil tipping tool turning zone
    levels: digging jam
    levels.digging: force_kN governing use
    levels.jam: force_kN governing use
    lighter_provisional: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    lighter_provisional.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    lighter_provisional.criteria.bolt_fatigue: decides estimated reason status use
    lighter_provisional.criteria.comparative: decides estimated reason status use
    lighter_provisional.criteria.contact: decides estimated reason status use
    lighter_provisional.criteria.gear_bending: decides estimated reason status use
    lighter_provisional.criteria.gear_contact: decides estimated reason status use
    lighter_provisional.criteria.inner_bolts: decides estimated reason status use
    lighter_provisional.criteria.life: decides estimated reason status use
    lighter_provisional.criteria.limit_curve: decides estimated reason status use
    lighter_provisional.criteria.outer_bolts: decides estimated reason status use
    lighter_provisional.criteria.speed: decides estimated reason status use
    lighter_provisional.criteria.tooth_fatigue: decides estimated reason status use
    lighter_provisional.criteria.tooth_force: decides estimated reason status use
    lighter_provisional.criteria.tooth_force_normal: decides estimated reason status use
    lighter_provisional.criteria.work_cycle: decides estimated reason status use
    load_cases: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg drives equivalent_kN lateral_kN level limit moment_kNm name radial_kN rank recurs resistance_kN share side_angle_deg slew_deg slew_torque_kNm slope_deg speed_rpm swing_deg time_s tip_x_m tip_y_m tip_z_m
    order_sheet: case_depth flange greasing inner_bolts maker_confirms outer_bolts ring seat spigot teeth
    order_sheet.case_depth: contact_stress_MPa core_yield_MPa depth_mm estimated soft_core_depth_mm soft_core_yield_MPa source text
    order_sheet.flange: estimated source text thickness_mm wall_mm
    order_sheet.greasing: estimated longest_hours shortest_hours source text
    order_sheet.inner_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.maker_confirms: estimated points source text
    order_sheet.outer_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.ring: designation estimated source text
    order_sheet.seat: deflection_mm estimated flatness_mm source text
    order_sheet.spigot: estimated grip_kN needed radial_kN source text
    order_sheet.teeth: estimated source text treatment
    peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    pin_peaks: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m case configuration direction_deg downhill_deg lateral_kN level limit moment_kNm peak_of pin pin_force_kN pin_force_x_kN pin_force_y_kN pin_force_z_kN pin_moment_kNm pin_moment_x_kNm pin_moment_y_kNm radial_kN resistance_kN side_angle_deg slew_deg slew_torque_kNm slope_deg swing_deg tip_x_m tip_y_m tip_z_m
    rejected: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    rejected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts radial_row speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    rejected.criteria.bolt_fatigue: decides estimated reason status use
    rejected.criteria.comparative: decides estimated reason status use
    rejected.criteria.contact: decides estimated reason status use
    rejected.criteria.gear_bending: decides estimated reason status use
    rejected.criteria.gear_contact: decides estimated reason status use
    rejected.criteria.inner_bolts: decides estimated reason status use
    rejected.criteria.life: decides estimated reason status use
    rejected.criteria.limit_curve: decides estimated reason status use
    rejected.criteria.outer_bolts: decides estimated reason status use
    rejected.criteria.radial_row: decides estimated reason status use
    rejected.criteria.speed: decides estimated reason status use
    rejected.criteria.tooth_fatigue: decides estimated reason status use
    rejected.criteria.tooth_force: decides estimated reason status use
    rejected.criteria.tooth_force_normal: decides estimated reason status use
    rejected.criteria.work_cycle: decides estimated reason status use
    runners_up: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    runners_up.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    runners_up.criteria.bolt_fatigue: decides estimated reason status use
    runners_up.criteria.comparative: decides estimated reason status use
    runners_up.criteria.contact: decides estimated reason status use
    runners_up.criteria.gear_bending: decides estimated reason status use
    runners_up.criteria.gear_contact: decides estimated reason status use
    runners_up.criteria.inner_bolts: decides estimated reason status use
    runners_up.criteria.life: decides estimated reason status use
    runners_up.criteria.limit_curve: decides estimated reason status use
    runners_up.criteria.outer_bolts: decides estimated reason status use
    runners_up.criteria.speed: decides estimated reason status use
    runners_up.criteria.tooth_fatigue: decides estimated reason status use
    runners_up.criteria.tooth_force: decides estimated reason status use
    runners_up.criteria.tooth_force_normal: decides estimated reason status use
    runners_up.criteria.work_cycle: decides estimated reason status use
    selected: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    selected.bolts: inner outer
    selected.bolts.inner: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.bolts.outer: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    selected.criteria.bolt_fatigue: decides estimated reason status use
    selected.criteria.comparative: decides estimated reason status use
    selected.criteria.contact: decides estimated reason status use
    selected.criteria.gear_bending: decides estimated reason status use
    selected.criteria.gear_contact: decides estimated reason status use
    selected.criteria.inner_bolts: decides estimated reason status use
    selected.criteria.life: decides estimated reason status use
    selected.criteria.limit_curve: decides estimated reason status use
    selected.criteria.outer_bolts: decides estimated reason status use
    selected.criteria.speed: decides estimated reason status use
    selected.criteria.tooth_fatigue: decides estimated reason status use
    selected.criteria.tooth_force: decides estimated reason status use
    selected.criteria.tooth_force_normal: decides estimated reason status use
    selected.criteria.work_cycle: decides estimated reason status use
    selected.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    selected.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    selected.equivalent_terms: axial_kN moment_kN radial_kN
    selected.lives: comparative elements
    selected.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    selected.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    settings: drives efficiency life life_method method min_static_safety reliability top_speed torque
    settings.gear: application_factor bending_life_factor bending_limit contact_life_factor contact_limit face_width load_factor pinion_teeth
    side: designation mass_kg moment_kNm use_of_selected
    slope: brake_torque_kNm criteria drive_torque_kNm hanging_load_kg slope_deg status steepest_by steepest_slope_deg use
    slope.criteria: slope_tipping slope_torque
    slope.criteria.slope_tipping: decides estimated reason status use
    slope.criteria.slope_torque: decides estimated reason status use
    slope.steepest_by: drive_deg sliding_deg tipping_deg
    specification: bolt_grade dynamic_rating_kN element_diameter_mm estimated face_width_mm gear inner_bolt_circle_mm inner_bolts inner_hole module_mm outer_bolt_circle_mm outer_bolts outer_diameter_mm outer_hole pitch_diameter_mm remarks ring_check_options static_rating_kN teeth tooth_force_max_kN type use verdict
  load_cases: rank name level axial_kN radial_kN moment_kNm slew_torque_kNm drives share speed_rpm equivalent_kN configuration time_s boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg direction_deg side_angle_deg tip_x_m tip_y_m resistance_kN lateral_kN limit tip_z_m swing_deg slope_deg downhill_deg recurs
  rings: designation maker type gear mass_kg pitch_diameter_mm pitch_diameter_estimated outer_diameter_mm static_rating_kN static_rating_estimated dynamic_rating_kN dynamic_rating_estimated limit_curve_estimated verdict governing use conditions limit_curve_use outer_bolts_use inner_bolts_use bolt_fatigue_use tooth_force_use tooth_fatigue_use speed_use life_use radial_row_use
  specification: type pitch_diameter_mm outer_diameter_mm element_diameter_mm static_rating_kN dynamic_rating_kN outer_bolt_circle_mm outer_bolts outer_hole inner_bolt_circle_mm inner_bolts inner_hole gear module_mm teeth face_width_mm tooth_force_max_kN verdict bolt_grade use estimated remarks ring_check_options
  pins: case pin peak_of level pin_force_kN pin_moment_kNm pin_force_x_kN pin_force_y_kN pin_force_z_kN pin_moment_x_kNm pin_moment_y_kNm configuration boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg direction_deg side_angle_deg tip_x_m tip_y_m resistance_kN lateral_kN limit axial_kN radial_kN moment_kNm slew_torque_kNm tip_z_m swing_deg slope_deg downhill_deg
  link_loads: case name level configuration link load x_mm y_mm force_x_kN force_y_kN force_z_kN moment_x_kNm moment_y_kNm
size without a fit:
  json:
    top: closest configurations digging_peak drive duty files front governing_case governing_level grid input_sha256 jam_times_rated_force lateral levels lighter_provisional load_cases machine notes order_sheet peak peak_method rated_force_kN read rejected rings_considered runners_up selected settings side slope specification verdict version warnings
    closest: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    closest.bolts: inner outer
    closest.bolts.inner: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    closest.bolts.outer: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    closest.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    closest.criteria.bolt_fatigue: decides estimated reason status use
    closest.criteria.comparative: decides estimated reason status use
    closest.criteria.contact: decides estimated reason status use
    closest.criteria.gear_bending: decides estimated reason status use
    closest.criteria.gear_contact: decides estimated reason status use
    closest.criteria.inner_bolts: decides estimated reason status use
    closest.criteria.limit_curve: decides estimated reason status use
    closest.criteria.outer_bolts: decides estimated reason status use
    closest.criteria.speed: decides estimated reason status use
    closest.criteria.tooth_fatigue: decides estimated reason status use
    closest.criteria.tooth_force: decides estimated reason status use
    closest.criteria.tooth_force_normal: decides estimated reason status use
    closest.criteria.work_cycle: decides estimated reason status use
    closest.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    closest.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    closest.equivalent_terms: axial_kN moment_kN radial_kN
    closest.lives: comparative elements
    closest.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    closest.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    configurations: bounds estimates life_hours name use
    digging_peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    drive: drives gearbox pinion_radial_kN pinion_speed_rpm pinion_teeth pinion_torque_kNm slew_torque_kNm tooth_force_kN
    duty: duration_s friction_energy_kJ friction_torque_kNm life_estimated life_hours life_method life_revolutions lives mean_equivalent_kN mean_speed_rpm name notes peak revolutions samples slew_power_kW slew_torque_kNm
    duty.lives: comparative elements
    duty.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    duty.peak: axial_kN moment_kNm radial_kN resistance_kN
    duty.samples: used
    front: designation mass_kg moment_kNm use_of_selected
    governing_case: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg lateral_kN level limit limits_reached moment_kNm radial_kN resistance_kN side_angle_deg slew_deg slew_torque_kNm slope_deg swing_deg time_s tip_x_m tip_y_m tip_z_m
    grid: axial_kN cases designation directions equivalent_kN lift_off_kN limits mass_kg moment_kNm positions radial_kN slew_deg slew_torque_kNm use_of_selected
    grid.limits: arm boom bucket no_load own_weight rated_force reach sliding soil tipping tool turning zone
    levels: digging jam
    levels.digging: force_kN governing use
    levels.jam: force_kN governing use
    load_cases: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m configuration direction_deg downhill_deg drives equivalent_kN lateral_kN level limit moment_kNm name radial_kN rank recurs resistance_kN share side_angle_deg slew_deg slew_torque_kNm slope_deg speed_rpm swing_deg time_s tip_x_m tip_y_m tip_z_m
    peak: axial_kN equivalent_kN lift_off_kN moment_kNm radial_kN slew_torque_kNm
    rejected: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    rejected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    rejected.criteria.bolt_fatigue: decides estimated reason status use
    rejected.criteria.comparative: decides estimated reason status use
    rejected.criteria.contact: decides estimated reason status use
    rejected.criteria.gear_bending: decides estimated reason status use
    rejected.criteria.gear_contact: decides estimated reason status use
    rejected.criteria.inner_bolts: decides estimated reason status use
    rejected.criteria.limit_curve: decides estimated reason status use
    rejected.criteria.outer_bolts: decides estimated reason status use
    rejected.criteria.speed: decides estimated reason status use
    rejected.criteria.tooth_fatigue: decides estimated reason status use
    rejected.criteria.tooth_force: decides estimated reason status use
    rejected.criteria.tooth_force_normal: decides estimated reason status use
    rejected.criteria.work_cycle: decides estimated reason status use
    settings: drives efficiency life_method method min_static_safety reliability top_speed torque
    settings.gear: application_factor bending_life_factor bending_limit contact_life_factor contact_limit load_factor pinion_teeth
    side: designation mass_kg moment_kNm use_of_selected
    specification: bolt_grade dynamic_rating_kN element_diameter_mm estimated face_width_mm gear inner_bolt_circle_mm inner_bolts inner_hole module_mm outer_bolt_circle_mm outer_bolts outer_diameter_mm outer_hole pitch_diameter_mm remarks ring_check_options static_rating_kN teeth tooth_force_max_kN type use verdict
  load_cases: rank name level axial_kN radial_kN moment_kNm slew_torque_kNm drives share speed_rpm equivalent_kN configuration time_s boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg direction_deg side_angle_deg tip_x_m tip_y_m resistance_kN lateral_kN limit tip_z_m swing_deg slope_deg downhill_deg recurs
  rings: designation maker type gear mass_kg pitch_diameter_mm pitch_diameter_estimated outer_diameter_mm static_rating_kN static_rating_estimated dynamic_rating_kN dynamic_rating_estimated limit_curve_estimated verdict governing use conditions limit_curve_use outer_bolts_use inner_bolts_use bolt_fatigue_use tooth_force_use tooth_fatigue_use speed_use
  specification: type pitch_diameter_mm outer_diameter_mm element_diameter_mm static_rating_kN dynamic_rating_kN outer_bolt_circle_mm outer_bolts outer_hole inner_bolt_circle_mm inner_bolts inner_hole gear module_mm teeth face_width_mm tooth_force_max_kN verdict bolt_grade use estimated remarks ring_check_options
duty:
  json:
    top: drive duration_s files friction_energy_kJ friction_torque_kNm judged_under life_estimated life_hours life_method life_revolutions lives mean_equivalent_kN mean_speed_rpm name notes peak read revolutions ring samples slew_power_kW slew_torque_kNm slope verdict warnings worst_in_logs
    drive: drives gearbox pinion_radial_kN pinion_speed_rpm pinion_teeth pinion_torque_kNm slew_torque_kNm tooth_force_kN
    drive.gearbox: axial_kN bearing_load_kN criteria designation dynamic_rating_kN equivalent_kN life_hours life_revolutions multiplier notes permissible_radial_kN radial_kN required_catalogue_radial_kN support_load_kN verdict
    drive.gearbox.criteria: radial torque
    drive.gearbox.criteria.radial: decides estimated reason status use
    drive.gearbox.criteria.torque: decides estimated reason status use
    lives: comparative elements
    lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    peak: axial_kN moment_kNm radial_kN resistance_kN
    ring: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    ring.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    ring.criteria.bolt_fatigue: decides estimated reason status use
    ring.criteria.comparative: decides estimated reason status use
    ring.criteria.contact: decides estimated reason status use
    ring.criteria.gear_bending: decides estimated reason status use
    ring.criteria.gear_contact: decides estimated reason status use
    ring.criteria.inner_bolts: decides estimated reason status use
    ring.criteria.limit_curve: decides estimated reason status use
    ring.criteria.outer_bolts: decides estimated reason status use
    ring.criteria.speed: decides estimated reason status use
    ring.criteria.tooth_fatigue: decides estimated reason status use
    ring.criteria.tooth_force: decides estimated reason status use
    ring.criteria.tooth_force_normal: decides estimated reason status use
    ring.criteria.work_cycle: decides estimated reason status use
    samples: used
    slope: brake_torque_kNm criteria drive_torque_kNm hanging_load_kg slope_deg status steepest_by steepest_slope_deg use
    slope.criteria: slope_tipping slope_torque
    slope.criteria.slope_tipping: decides estimated reason status use
    slope.criteria.slope_torque: decides estimated reason status use
    slope.steepest_by: drive_deg sliding_deg tipping_deg
  table: time_s boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg payload_kg digging_x_kN digging_y_kN axial_kN radial_kN moment_kNm drive_torque_kNm drive_power_kW
duty of a log:
  json:
    top: drive duration_s files friction_energy_kJ friction_torque_kNm judged_under life_estimated life_hours life_method life_revolutions lives mean_equivalent_kN mean_speed_rpm name notes peak read revolutions ring samples slew_power_kW slew_torque_kNm slope verdict warnings worst_in_logs
    drive: drives gearbox pinion_radial_kN pinion_speed_rpm pinion_teeth pinion_torque_kNm slew_torque_kNm tooth_force_kN
    lives: comparative elements
    lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    peak: axial_kN moment_kNm radial_kN resistance_kN
    read: columns file first_row last_row rows sheet
    read.columns: header name unit
    ring: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    ring.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts input limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal work_cycle
    ring.criteria.bolt_fatigue: decides estimated reason status use
    ring.criteria.comparative: decides estimated reason status use
    ring.criteria.contact: decides estimated reason status use
    ring.criteria.gear_bending: decides estimated reason status use
    ring.criteria.gear_contact: decides estimated reason status use
    ring.criteria.inner_bolts: decides estimated reason status use
    ring.criteria.input: decides estimated reason status use
    ring.criteria.limit_curve: decides estimated reason status use
    ring.criteria.outer_bolts: decides estimated reason status use
    ring.criteria.speed: decides estimated reason status use
    ring.criteria.tooth_fatigue: decides estimated reason status use
    ring.criteria.tooth_force: decides estimated reason status use
    ring.criteria.tooth_force_normal: decides estimated reason status use
    ring.criteria.work_cycle: decides estimated reason status use
    samples: blank impossible near_singular out_of_stroke repeated used
    worst_in_logs: loads torque
    worst_in_logs.loads: file time_s
    worst_in_logs.torque: file time_s
  table: time_s boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg payload_kg digging_x_kN digging_y_kN axial_kN radial_kN moment_kNm drive_torque_kNm drive_power_kW
study:
  json:
    top: designs files ranking read reference_ring resumed
    designs: conditions design governing life_estimated life_hours margin own_weight_cases peak_axial_kN peak_moment_kNm peak_radial_kN reason reference_use ring ring_mass_kg status use use_estimated warnings
    designs.platform: mass_kg
    ranking: effect_on_moment_percent effect_on_use_percent error_percent estimate input
  table: design platform.mass_kg status peak_moment_kNm peak_axial_kN peak_radial_kN ring ring_mass_kg governing use margin life_hours life_estimated use_estimated reference_use own_weight_cases warnings reason conditions
  ranking: input estimate effect_on_use_percent error_percent effect_on_moment_percent
lift chart:
  json:
    top: files lift notes point read
    lift: front_kg front_limit height_m radius_m rear_kg rear_limit side_kg side_limit
  table: height_m radius_m front_kg side_kg front_limit side_limit rear_kg rear_limit
spectrum:
  json:
    top: cases files limits peak read
    limits: arm boom bucket no_load own_weight rated_force reach sliding soil tipping tool turning zone
    peak: axial_kN moment_kNm radial_kN slew_torque_kNm
  table: boom_cylinder_m arm_cylinder_m bucket_cylinder_m slew_deg direction_deg tip_x_m tip_y_m resistance_kN lateral_kN limit axial_kN radial_kN moment_kNm slew_torque_kNm tip_z_m swing_deg downhill_deg
pose:
  json:
    top: arm_cylinder_m axial_kN boom_cylinder_m bucket_cylinder_m direction_deg downhill_deg drives files force joints lateral_kN level limit limits limits_reached moment moment_kNm pins radial_kN read resistance_kN side_angle_deg slew_deg slew_torque_kNm slope_deg soil_mass_kg swing_deg tip_x_m tip_y_m tip_z_m
    drives: arm boom bucket
    drives.arm: force_kN joint_angle_deg lever_arm_mm pressure_MPa torque_kNm
    drives.boom: force_kN joint_angle_deg lever_arm_mm pressure_MPa torque_kNm
    drives.bucket: force_kN joint_angle_deg lever_arm_mm pressure_MPa torque_kNm
    force: x_kN y_kN z_kN
    joints: O2 O3 O4 O5 Ow
    joints.O2: x_m y_m
    joints.O3: x_m y_m
    joints.O4: x_m y_m
    joints.O5: x_m y_m
    joints.Ow: x_m y_m
    limits: arm_kN boom_kN bucket_kN sliding_kN tipping_kN turning_kN
    moment: x_kNm y_kNm z_kNm
    pins: arm_cylinder_base arm_cylinder_rod_end arm_pivot boom_cylinder_base boom_cylinder_rod_end boom_foot bucket_cylinder_base bucket_cylinder_rod_end bucket_pivot coupler_joint coupler_pin rocker_pivot swing_pin
    pins.arm_cylinder_base: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.arm_cylinder_rod_end: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.arm_pivot: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.boom_cylinder_base: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.boom_cylinder_rod_end: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.boom_foot: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.bucket_cylinder_base: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.bucket_cylinder_rod_end: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.bucket_pivot: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.coupler_joint: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.coupler_pin: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.rocker_pivot: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm
    pins.swing_pin: force_kN force_x_kN force_y_kN force_z_kN moment_kNm moment_x_kNm moment_y_kNm moment_z_kNm
new machine:
  json:
    top: datasheet estimates files read requests targets
    datasheet: arm_force_iso_kN arm_force_kN bucket_force_iso_kN bucket_force_kN cutting_height_mm depth_mm dumping_height_mm ground_reach_mm operating_mass_kg reach_mm
    read: file
    targets: met miss_percent name reached_kN reached_mm wanted_kN wanted_mm
check machine:
  json:
    top: configurations datasheet estimates files read warnings
    datasheet: arm_force_iso_kN arm_force_kN bucket_force_iso_kN bucket_force_kN cutting_height_mm depth_mm dumping_height_mm ground_reach_mm operating_mass_kg reach_mm
ring check:
  json:
    top: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms files friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes order_sheet outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm read reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    bolts: inner outer
    bolts.inner: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    bolts.outer: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal
    criteria.bolt_fatigue: decides estimated reason status use
    criteria.comparative: decides estimated reason status use
    criteria.contact: decides estimated reason status use
    criteria.gear_bending: decides estimated reason status use
    criteria.gear_contact: decides estimated reason status use
    criteria.inner_bolts: decides estimated reason status use
    criteria.life: decides estimated reason status use
    criteria.limit_curve: decides estimated reason status use
    criteria.outer_bolts: decides estimated reason status use
    criteria.speed: decides estimated reason status use
    criteria.tooth_fatigue: decides estimated reason status use
    criteria.tooth_force: decides estimated reason status use
    criteria.tooth_force_normal: decides estimated reason status use
    elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    equivalent_terms: axial_kN moment_kN radial_kN
    lives: comparative elements
    lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    order_sheet: case_depth flange greasing inner_bolts maker_confirms outer_bolts ring seat shoulder spigot teeth
    order_sheet.case_depth: contact_stress_MPa core_yield_MPa depth_mm estimated soft_core_depth_mm soft_core_yield_MPa source text
    order_sheet.flange: estimated source text thickness_mm wall_mm
    order_sheet.greasing: estimated longest_hours shortest_hours source text
    order_sheet.inner_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.maker_confirms: estimated points source text
    order_sheet.outer_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.ring: designation estimated source text
    order_sheet.seat: deflection_mm estimated flatness_mm source text
    order_sheet.shoulder: angle_deg clearance_mm estimated source text
    order_sheet.spigot: estimated grip_kN needed radial_kN source text
    order_sheet.teeth: estimated source text treatment
ring select:
  json:
    top: closest files lighter_provisional order_sheet read rejected rings_considered runners_up selected verdict
    order_sheet: case_depth flange greasing inner_bolts maker_confirms outer_bolts ring seat shoulder spigot teeth
    order_sheet.case_depth: contact_stress_MPa core_yield_MPa depth_mm estimated soft_core_depth_mm soft_core_yield_MPa source text
    order_sheet.flange: estimated source text thickness_mm wall_mm
    order_sheet.greasing: estimated longest_hours shortest_hours source text
    order_sheet.inner_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.maker_confirms: estimated points source text
    order_sheet.outer_bolts: clamped_length_mm count estimated grade length_mm preload_kN size source text torque_kNm
    order_sheet.ring: designation estimated source text
    order_sheet.seat: deflection_mm estimated flatness_mm source text
    order_sheet.shoulder: angle_deg clearance_mm estimated source text
    order_sheet.spigot: estimated grip_kN needed radial_kN source text
    order_sheet.teeth: estimated source text treatment
    rejected: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    rejected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal
    rejected.criteria.bolt_fatigue: decides estimated reason status use
    rejected.criteria.comparative: decides estimated reason status use
    rejected.criteria.contact: decides estimated reason status use
    rejected.criteria.gear_bending: decides estimated reason status use
    rejected.criteria.gear_contact: decides estimated reason status use
    rejected.criteria.inner_bolts: decides estimated reason status use
    rejected.criteria.life: decides estimated reason status use
    rejected.criteria.limit_curve: decides estimated reason status use
    rejected.criteria.outer_bolts: decides estimated reason status use
    rejected.criteria.speed: decides estimated reason status use
    rejected.criteria.tooth_fatigue: decides estimated reason status use
    rejected.criteria.tooth_force: decides estimated reason status use
    rejected.criteria.tooth_force_normal: decides estimated reason status use
    runners_up: conditions criteria designation dynamic_rating_estimated dynamic_rating_kN gear governing limit_curve_estimated maker mass_kg outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm static_rating_estimated static_rating_kN type use verdict
    runners_up.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal
    runners_up.criteria.bolt_fatigue: decides estimated reason status use
    runners_up.criteria.comparative: decides estimated reason status use
    runners_up.criteria.contact: decides estimated reason status use
    runners_up.criteria.gear_bending: decides estimated reason status use
    runners_up.criteria.gear_contact: decides estimated reason status use
    runners_up.criteria.inner_bolts: decides estimated reason status use
    runners_up.criteria.life: decides estimated reason status use
    runners_up.criteria.limit_curve: decides estimated reason status use
    runners_up.criteria.outer_bolts: decides estimated reason status use
    runners_up.criteria.speed: decides estimated reason status use
    runners_up.criteria.tooth_fatigue: decides estimated reason status use
    runners_up.criteria.tooth_force: decides estimated reason status use
    runners_up.criteria.tooth_force_normal: decides estimated reason status use
    selected: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    selected.bolts: inner outer
    selected.bolts.inner: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.bolts.outer: allowed_kN case clamp_needed_kN count grade level preload_kN preload_source share_kN size
    selected.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_fatigue tooth_force tooth_force_normal
    selected.criteria.bolt_fatigue: decides estimated reason status use
    selected.criteria.comparative: decides estimated reason status use
    selected.criteria.contact: decides estimated reason status use
    selected.criteria.gear_bending: decides estimated reason status use
    selected.criteria.gear_contact: decides estimated reason status use
    selected.criteria.inner_bolts: decides estimated reason status use
    selected.criteria.life: decides estimated reason status use
    selected.criteria.limit_curve: decides estimated reason status use
    selected.criteria.outer_bolts: decides estimated reason status use
    selected.criteria.speed: decides estimated reason status use
    selected.criteria.tooth_fatigue: decides estimated reason status use
    selected.criteria.tooth_force: decides estimated reason status use
    selected.criteria.tooth_force_normal: decides estimated reason status use
    selected.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    selected.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    selected.equivalent_terms: axial_kN moment_kN radial_kN
    selected.lives: comparative elements
    selected.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    selected.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
  table: designation maker type gear mass_kg pitch_diameter_mm pitch_diameter_estimated outer_diameter_mm static_rating_kN static_rating_estimated dynamic_rating_kN dynamic_rating_estimated limit_curve_estimated verdict governing use conditions limit_curve_use outer_bolts_use inner_bolts_use bolt_fatigue_use tooth_force_use tooth_fatigue_use speed_use life_use
ring compare:
  json:
    top: files read types
    types: crossed_roller double_row_ball four_point_ball three_row_roller
    types.crossed_roller: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    types.crossed_roller.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_force
    types.crossed_roller.criteria.bolt_fatigue: decides estimated reason status use
    types.crossed_roller.criteria.comparative: decides estimated reason status use
    types.crossed_roller.criteria.contact: decides estimated reason status use
    types.crossed_roller.criteria.gear_bending: decides estimated reason status use
    types.crossed_roller.criteria.gear_contact: decides estimated reason status use
    types.crossed_roller.criteria.inner_bolts: decides estimated reason status use
    types.crossed_roller.criteria.life: decides estimated reason status use
    types.crossed_roller.criteria.limit_curve: decides estimated reason status use
    types.crossed_roller.criteria.outer_bolts: decides estimated reason status use
    types.crossed_roller.criteria.speed: decides estimated reason status use
    types.crossed_roller.criteria.tooth_force: decides estimated reason status use
    types.crossed_roller.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    types.crossed_roller.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    types.crossed_roller.equivalent_terms: axial_kN moment_kN radial_kN
    types.crossed_roller.lives: comparative elements
    types.crossed_roller.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.crossed_roller.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.double_row_ball: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    types.double_row_ball.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_force
    types.double_row_ball.criteria.bolt_fatigue: decides estimated reason status use
    types.double_row_ball.criteria.comparative: decides estimated reason status use
    types.double_row_ball.criteria.contact: decides estimated reason status use
    types.double_row_ball.criteria.gear_bending: decides estimated reason status use
    types.double_row_ball.criteria.gear_contact: decides estimated reason status use
    types.double_row_ball.criteria.inner_bolts: decides estimated reason status use
    types.double_row_ball.criteria.life: decides estimated reason status use
    types.double_row_ball.criteria.limit_curve: decides estimated reason status use
    types.double_row_ball.criteria.outer_bolts: decides estimated reason status use
    types.double_row_ball.criteria.speed: decides estimated reason status use
    types.double_row_ball.criteria.tooth_force: decides estimated reason status use
    types.double_row_ball.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    types.double_row_ball.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    types.double_row_ball.equivalent_terms: axial_kN moment_kN radial_kN
    types.double_row_ball.lives: comparative elements
    types.double_row_ball.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.double_row_ball.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.four_point_ball: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    types.four_point_ball.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts speed tooth_force
    types.four_point_ball.criteria.bolt_fatigue: decides estimated reason status use
    types.four_point_ball.criteria.comparative: decides estimated reason status use
    types.four_point_ball.criteria.contact: decides estimated reason status use
    types.four_point_ball.criteria.gear_bending: decides estimated reason status use
    types.four_point_ball.criteria.gear_contact: decides estimated reason status use
    types.four_point_ball.criteria.inner_bolts: decides estimated reason status use
    types.four_point_ball.criteria.life: decides estimated reason status use
    types.four_point_ball.criteria.limit_curve: decides estimated reason status use
    types.four_point_ball.criteria.outer_bolts: decides estimated reason status use
    types.four_point_ball.criteria.speed: decides estimated reason status use
    types.four_point_ball.criteria.tooth_force: decides estimated reason status use
    types.four_point_ball.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    types.four_point_ball.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    types.four_point_ball.equivalent_terms: axial_kN moment_kN radial_kN
    types.four_point_ball.lives: comparative elements
    types.four_point_ball.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.four_point_ball.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.three_row_roller: bolts computed_moment_factor conditions criteria designation drive_power_kW dynamic_rating_estimated dynamic_rating_kN elements equivalent_kN equivalent_terms friction_torque_kNm fs gear gear_bending_stress_MPa gear_contact_stress_MPa governing life_estimated life_hours life_method life_revolutions limit_curve_estimated lives load_density_MPa maker mass_kg mean_equivalent_kN mean_speed_rpm method notes outer_diameter_mm pitch_diameter_estimated pitch_diameter_mm reliability_percent required_static_rating_kN seal_torque_kNm starting_torque_kNm static_rating_estimated static_rating_kN static_safety tooth_force_kN tooth_treatment total_running_torque_kNm total_starting_torque_kNm type use verdict warnings working_tooth_force_kN worst_case
    types.three_row_roller.criteria: bolt_fatigue comparative contact gear_bending gear_contact inner_bolts life limit_curve outer_bolts radial_row speed tooth_force
    types.three_row_roller.criteria.bolt_fatigue: decides estimated reason status use
    types.three_row_roller.criteria.comparative: decides estimated reason status use
    types.three_row_roller.criteria.contact: decides estimated reason status use
    types.three_row_roller.criteria.gear_bending: decides estimated reason status use
    types.three_row_roller.criteria.gear_contact: decides estimated reason status use
    types.three_row_roller.criteria.inner_bolts: decides estimated reason status use
    types.three_row_roller.criteria.life: decides estimated reason status use
    types.three_row_roller.criteria.limit_curve: decides estimated reason status use
    types.three_row_roller.criteria.outer_bolts: decides estimated reason status use
    types.three_row_roller.criteria.radial_row: decides estimated reason status use
    types.three_row_roller.criteria.speed: decides estimated reason status use
    types.three_row_roller.criteria.tooth_force: decides estimated reason status use
    types.three_row_roller.elements: axial_displacement_mm axial_stiffness_kN_per_mm friction_torque_kNm geometry max_ball_load_kN max_contact_angle_deg max_stress_MPa radial_displacement_mm radial_sense radial_stiffness_kN_per_mm static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad
    types.three_row_roller.elements.geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    types.three_row_roller.equivalent_terms: axial_kN moment_kN radial_kN
    types.three_row_roller.lives: comparative elements
    types.three_row_roller.lives.comparative: life_estimated life_hours life_revolutions mean_equivalent_kN reason
    types.three_row_roller.lives.elements: life_estimated life_hours life_revolutions mean_equivalent_kN reason
  table: designation maker type gear mass_kg pitch_diameter_mm pitch_diameter_estimated outer_diameter_mm static_rating_kN static_rating_estimated dynamic_rating_kN dynamic_rating_estimated limit_curve_estimated verdict governing use conditions limit_curve_use outer_bolts_use inner_bolts_use bolt_fatigue_use tooth_force_use speed_use life_use radial_row_use
ring specify:
  json:
    top: files read specification
    specification: bolt_grade dynamic_rating_kN element_diameter_mm estimated face_width_mm gear inner_bolt_circle_mm inner_bolts inner_hole module_mm outer_bolt_circle_mm outer_bolts outer_diameter_mm outer_hole pitch_diameter_mm remarks ring_check_options static_rating_kN teeth tooth_force_max_kN type use verdict
  table: type pitch_diameter_mm outer_diameter_mm element_diameter_mm static_rating_kN dynamic_rating_kN outer_bolt_circle_mm outer_bolts outer_hole inner_bolt_circle_mm inner_bolts inner_hole gear module_mm teeth face_width_mm tooth_force_max_kN verdict bolt_grade use estimated remarks ring_check_options
ring contact:
  json:
    top: axial_displacement_mm axial_stiffness_kN_per_mm cases elements files friction_torque_kNm geometry limit_curve max_ball_load_kN max_contact_angle_deg max_stress_MPa moment_factor radial_displacement_mm radial_sense radial_stiffness_kN_per_mm read static_safety stress_limit_MPa tilt_mrad tilting_stiffness_kNm_per_mrad worst_case
    cases: converged max_ball_load_kN max_stress_MPa
    elements: contact_angle_deg load_kN position_deg row stress_MPa
    geometry: assumed clearance_mm conformity contact_angle_deg element_diameter_mm elements pitch_diameter_mm roller_length_mm type
    limit_curve: axial_kN moment_kNm
  table: row position_deg load_kN contact_angle_deg stress_MPa
ring preload:
  json:
    top: axial_deflection_mm axial_kN axial_stiffness_kN_per_mm ball_load_kN contact_angle_deg equivalent_clearance_mm equivalent_contact_angle_deg files friction_torque_kNm grinding_depth_mm halves_ground interference_mm loaded_ball_load_kN loaded_stress_MPa notes preload_kN preload_lost_kN read split stress_MPa total_grinding_depth_mm
gearbox:
  json:
    top: axial_kN bearing_load_kN candidates criteria designation dynamic_rating_kN equivalent_kN files life_hours life_revolutions multiplier notes permissible_radial_kN radial_kN read required_catalogue_radial_kN selected support_load_kN verdict
    candidates: axial_kN bearing_load_kN criteria designation dynamic_rating_kN equivalent_kN life_hours life_revolutions multiplier notes permissible_radial_kN radial_kN required_catalogue_radial_kN support_load_kN verdict
    candidates.criteria: axial life radial torque
    candidates.criteria.axial: decides estimated reason status use
    candidates.criteria.life: decides estimated reason status use
    candidates.criteria.radial: decides estimated reason status use
    candidates.criteria.torque: decides estimated reason status use
    criteria: axial life radial torque
    criteria.axial: decides estimated reason status use
    criteria.life: decides estimated reason status use
    criteria.radial: decides estimated reason status use
    criteria.torque: decides estimated reason status use
