//! What books and workshops call the keys.
//!
//! A row need not list a word in another order, with a unit or `length` added, or with `diameter` for `radius`.

use super::convert::Conversion::{Choice, Imbalance, LessRoller, Radius, Supplement, Unit};
use super::term::{Term, converted, key};
use crate::input::{Node, words};

fn is_one_value(node: &Node) -> bool {
    node.text().is_some()
}

fn is_a_figure(node: &Node) -> bool {
    node.text().is_some_and(|text| text.starts_with(|first: char| first.is_ascii_digit()))
}

pub(crate) const DESIGN: &[Term] = &[
    key("mechanisms", "linkages cams machines designs"),
    key("name", "title project project_name design_name").outermost(),
    key("shafts", "camshaft camshafts line_shaft phases").outermost(),
    key("interlocks", "interlock").outermost(),
    key("units", "unit unit_system length_unit length_units").outermost(),
    key("sheet", "title_block drawing page").outermost(),
    key("sheet.size", "paper paper_size page_size sheet_size"),
    key("sheet.size", "sheet").outermost().when(is_one_value),
    key("sheet.size", "format").within("sheet"),
    key("sheet.author", "drawn_by drawn designer designed_by engineer by"),
    key("sheet.revision", "rev issue"),
    key("sheet.revision", "version").within("sheet"),
    key("sheet.owner", "company legal_owner organisation organization"),
    key("sheet.approved_by", "approved approver checked_by"),
    key("sheet.projection", "projection_angle angle_of_projection"),
    key("sheet.number", "drawing_number drawing_no dwg_no part_number part_no no"),
];

pub(crate) const SETTINGS: &[Term] = &[
    key(
        "speed",
        "rpm input_speed crank_speed cam_speed camshaft_speed shaft_speed motor_speed rotational_speed \
         rotation_speed cycles_per_minute strokes_per_minute spm cpm",
    ),
    key("speed", "n motor input crank cam shaft")
        .outermost()
        .when(|node| node.text().is_some_and(|text| text.trim().to_lowercase().ends_with("rpm"))),
    key("speed", "motor_rpm crank_rpm cam_rpm input_rpm shaft_rpm"),
    converted("speed", Unit("rad/s"), "omega omega2 w2 ω angular_velocity angular_speed input_velocity"),
    converted("speed", Unit("Hz"), "frequency freq hz rps").outermost(),
    key("cycle_time", "period cycle time_per_cycle time_per_revolution revolution_time"),
    key("cycle_time", "time duration").outermost(),
    key("direction", "sense dir rotation_direction direction_of_rotation turning"),
    key("direction", "rotation rotate")
        .when(|node| node.text().is_some_and(|text| words::choose(text, &["cw", "ccw"]).is_some())),
    converted("direction", Choice("cw", "ccw"), "clockwise cw"),
    converted("direction", Choice("ccw", "cw"), "counter_clockwise anticlockwise ccw"),
    key("tolerance", "tol accuracy precision chord_tolerance chord_error resolution").outermost(),
    key("parts", "part fabrication manufacturing hardware").outermost(),
    key("parts.width", "link_width bar_width"),
    key("parts.hole", "pin pin_diameter pin_size hole_diameter hole_size holes bolt bolt_diameter"),
    key("parts.hole", "diameter").within("parts"),
    key("parts.bore", "shaft shaft_diameter shaft_size bore_diameter axle axle_diameter camshaft_diameter"),
    key("parts.keyway", "key keyed keyseat key_slot"),
    key(
        "parts.thickness",
        "thick plate_thickness sheet_thickness material_thickness stock_thickness link_thickness cam_thickness \
         cam_width",
    ),
    key("parts.thickness", "depth height gauge t").within("parts"),
    key("parts.material", "stock alloy cam_material link_material"),
    key("parts.density", "rho specific_gravity"),
    key("parts.kerf", "kerf_width cut_width beam_width laser_kerf"),
    key("parts.process", "made_by cut_by manufacturing_process"),
    key("parts.joint", "joint_type fastener fasteners"),
    key("parts.general_tolerance", "tolerance_class"),
    key("parts.spacing_tolerance", "hole_tolerance length_tolerance link_tolerance"),
    key("machining", "milling cnc gcode").outermost(),
    key("machining.cutter", "tool tool_diameter end_mill endmill bit").within("machining"),
    key("machining.feed", "feed_rate feedrate").within("machining"),
    key("machining.plunge", "plunge_rate plunge_feed").within("machining"),
    key("machining.spindle", "spindle_speed rpm speed").within("machining"),
    key("machining.step_down", "depth_of_cut pass_depth doc").within("machining"),
];

pub(crate) const LINKAGES: &[Term] = &[
    key(
        "frame",
        "ground ground_link base base_link fixed fixed_link frame_link centre_distance pivot_distance",
    ),
    key("crank", "crank_radius crank_arm throw crank_throw input input_link driver driving_link drive_link"),
    key("crank", "r radius").of("slider-crank crank-shaper").outermost(),
    key(
        "coupler",
        "rod connecting_rod con_rod coupler_link connecting_link connector floating_link pitman link",
    ),
    key("coupler", "l").of("slider-crank"),
    key("link", "rod connecting_rod con_rod coupler ram_link"),
    key("rocker", "output output_link follower driven_link lever rocker_arm arm rocker_radius"),
    key(
        "stroke",
        "travel throw_of_slider displacement slider_travel slider_stroke ram_stroke ram_travel piston_stroke",
    ),
    key("offset", "eccentricity e slider_offset").of("slider-crank"),
    key(
        "swing",
        "angle swing_angle rocker_angle rocker_swing output_angle output_swing sweep sweep_angle oscillation \
         oscillation_angle throw_angle arc stroke travel rotation range",
    ),
    key("time_ratio", "quick_return quick_return_ratio qrr return_ratio ratio q tr"),
    key("driver.time_ratio", "quick_return quick_return_ratio qrr return_ratio"),
    converted("time_ratio", Imbalance, "imbalance_angle imbalance"),
    key("driven_by", "follows coupled_to").outermost(),
    key("max_output_error", "output_error output_tolerance"),
    key("min_coupler_ratio", "coupler_ratio rod_ratio min_rod_ratio"),
    key("max_coupler_ratio", "max_rod_ratio"),
    key(
        "min_transmission_angle",
        "transmission_angle transmission min_transmission min_mu mu transmission_angle_limit",
    ),
    converted("min_transmission_angle", Supplement, "max_transmission_angle"),
    key("at", "angle angles crank_angle input_angle input_angles theta theta2 states")
        .outermost()
        .of("slider-crank crank-rocker crank-shaper four-bar linkage"),
    key("at", "crank_angles position positions").of("slider-crank crank-rocker crank-shaper four-bar"),
    key("input_acceleration", "alpha alpha2 α angular_acceleration crank_acceleration acceleration"),
    key("travel", "range input_range angle_range input_travel crank_range sweep limits"),
    key("assembly", "branch circuit configuration config mode assembly_mode closure"),
    converted("assembly", Choice("crossed", "open"), "crossed"),
    converted("assembly", Choice("open", "crossed"), "open"),
    key("coupler_point", "point p trace tracer trace_point tracing_point tracer_point"),
    key("joints", "points nodes pins pivots vertices coordinates").outermost(),
    key("links", "bars bodies members").outermost(),
    key("lengths", "distances bar_lengths link_lengths dimensions").of("linkage").outermost(),
    key("sliders", "slides blocks prismatic prismatic_joints pistons").outermost(),
    key("sliders.joint", "pin at point").within("sliders"),
    key("sliders.along", "guide line axis track rail on between").within("sliders"),
    key("cylinders", "cylinder actuator actuators linear_actuator linear_actuators rams struts").outermost(),
    key("input", "driver drive driven crank motor input_link driving_link").of("linkage"),
    key("output", "output_link follower").of("linkage"),
    key("trace", "traced track path paths plot tracer coupler_point coupler_curve"),
];

pub(crate) const SYNTHESIS: &[Term] = &[
    key("y", "f function formula equation expression f(x) fx").outermost(),
    key("x", "range domain interval x_range").outermost(),
    key("pairs", "table data angles angle_pairs positions"),
    key("pairs", "points").when(|node| !is_count(node)),
    key("precision_points", "points n").when(is_count),
    key("precision_points", "accuracy_points number_of_points num_points"),
    key("spacing", "method fit"),
    key("crank", "input_arm horn servo_horn steering_arm arm").of("function"),
    key("rocker", "output_arm").of("function"),
    key("symmetric", "symmetrical mirrored equal_arms trapezoid"),
    key("input.sweep", "input_sweep input_range input_swing input_travel crank_sweep"),
    key("output.sweep", "output_sweep output_range output_swing output_travel rocker_sweep"),
    key("input.start", "input_start crank_start"),
    key("output.start", "output_start rocker_start"),
    key("input.sweep", "range swing travel span angle delta").within("input"),
    key("output.sweep", "range swing travel span angle delta").within("output"),
    key("input.start", "from initial begin start_angle").within("input"),
    key("output.start", "from initial begin start_angle").within("output"),
    key("positions", "poses locations precision_positions stations").outermost(),
    key("positions.at", "point origin position location centre p xy").within("positions"),
    key("positions.angle", "rotation orientation theta phi heading tilt direction").within("positions"),
    key("positions.a", "p1 from start").within("positions"),
    key("positions.b", "p2 to end").within("positions"),
    key(
        "fixed_pivots",
        "ground_pivots frame_pivots base_pivots ground_points centre_points ground anchors pivots",
    ),
    key(
        "moving_pivots",
        "coupler_pivots body_pivots moving_pins circle_points attachment_points pins pivots",
    ),
    key("fixed_region", "ground_region frame_region fixed_area mounting_area fixed_zone region"),
    key("moving_region", "body_region coupler_region moving_area moving_zone region"),
    key("body", "outline shape polygon lid door").outermost(),
    key("obstacles", "keep_out keep_outs avoid walls").outermost(),
    key("max_tilt", "tilt tilt_limit").outermost(),
    key("min_clearance", "clearance gap min_gap margin").outermost(),
    key("driver", "motor drive driver_dyad dyad").outermost(),
    key("hinge", "pivot pole axis hinge_point").of("pivot").outermost(),
    key("rotation", "angle swing opening_angle").of("pivot").outermost(),
    key("driver.type", "kind").within("driver"),
    key("driver.closed", "closed_length retracted retracted_length compressed_length"),
    key("driver.count", "quantity qty springs").within("driver"),
    key("points", "path curve trajectory targets target_points waypoints precision_points positions table"),
    key("crank_angles", "timing angles input_angles").outermost(),
    key("max_link", "longest_link max_length max_size"),
    key("max_link_ratio", "link_ratio max_ratio"),
    key("pick", "solution choice rank candidate select").outermost(),
];

pub(crate) const LOADS: &[Term] = &[
    key("load.masses", "mass payload payloads weight weights").except("cam"),
    key("load.forces", "force").except("cam"),
    key("load.torques", "torque moment moments couples").except("cam"),
    key("load.springs", "spring damper dampers").except("cam"),
    key("load.gravity", "g").within("load"),
    key("load.friction", "friction_coefficient coefficient_of_friction").except("cam"),
    key("load.speed_fluctuation", "flywheel fluctuation coefficient_of_fluctuation cs"),
    key("load.balance", "balanced counterweight counterweights"),
    key("load.min_safety_factor", "safety_factor factor_of_safety fos safety"),
    key("load.strength", "yield yield_strength yield_stress"),
    key("load.masses.link", "body on").within("load.masses"),
    key("load.forces.link", "body on").within("load.forces"),
    key("load.torques.link", "body on").within("load.torques"),
    key("load.masses.mass", "weight m").within("load.masses"),
    key("load.masses.at", "centre cg centre_of_mass position point").within("load.masses"),
    key("load.forces.at", "position point").within("load.forces"),
    key("load.forces.resist", "resistance drag").within("load.forces"),
    key("load.torques.resist", "resistance drag").within("load.torques"),
    key("load.springs.rate", "stiffness k spring_rate").within("load.springs"),
    key("load.springs.free_length", "rest_length natural_length").within("load.springs"),
];

fn is_count(node: &Node) -> bool {
    node.text().is_some_and(|text| text.trim().parse::<usize>().is_ok())
}

pub(crate) const CAMS: &[Term] = &[
    key("base_radius", "base_circle_radius min_radius least_radius rb r0 cam_radius"),
    converted("base_radius", Radius, "base base_circle"),
    key("base_radius", "radius").outermost(),
    converted("base_radius", LessRoller, "prime_radius prime_circle prime_circle_radius rp"),
    key("follower", "tappet lifter").outermost(),
    key("follower.type", "follower").outermost().when(is_one_value),
    key("follower.type", "follower_type tip"),
    key("follower.type", "kind shape style face").within("follower"),
    key("follower.radius", "roller_radius follower_radius wheel_radius bearing_radius roller rf rr"),
    key("follower.radius", "radius").outermost(),
    key("follower.radius", "r size").within("follower"),
    key("follower.offset", "follower_offset"),
    key("follower.offset", "eccentricity e").within("follower"),
    key("follower.offset", "eccentricity").outermost(),
    key("follower.arm", "follower_arm lever rocker rocker_arm arm_radius"),
    key("follower.arm", "length").within("follower"),
    key("follower.pivot_distance", "pivot centre_distance pivot_offset fulcrum"),
    key("eccentric.offset", "eccentricity throw").outermost(),
    key("eccentric.offset", "eccentricity throw e").within("eccentric"),
    key("eccentric.radius", "disc_radius disk_radius"),
    key("motion", "segments program programme profile phases sequence timing events motions displacement")
        .outermost(),
    key("table", "lift_table lifts points data csv file measurements").outermost(),
    key("motion.rise", "up ascent outstroke advance raise"),
    key("motion.fall", "return down descent return_stroke instroke lower retract"),
    key("motion.rise", "lift stroke").outermost(),
    key("motion.rise", "lift stroke height h displacement travel swing").within("motion"),
    key("motion.fall", "lift stroke height h displacement travel swing").within("motion"),
    key("motion.dwell", "rest pause hold wait idle dwell_angle dwell_time"),
    key(
        "motion.over",
        "angle duration span beta β during in for degrees time cam_angle rise_angle fall_angle return_angle",
    )
    .within("motion"),
    key("motion.law", "motion_law curve motion_type"),
    key("motion.law", "type kind motion profile function shape").within("motion"),
    key("motion.blend", "ramp blend_angle rounding").within("motion"),
    key("motion.through", "conditions points via").within("motion"),
    key("motion.through.at", "angle theta").within("motion.through"),
    key("motion.through.lift", "s y displacement position").within("motion.through"),
    key("motion.through.velocity", "v speed").within("motion.through"),
    key("motion.start.velocity", "v speed").within("motion.start"),
    key("motion.end.velocity", "v speed").within("motion.end"),
    key("motion.through.acceleration", "a").within("motion.through"),
    key("motion.start.acceleration", "a").within("motion.start"),
    key("motion.end.acceleration", "a").within("motion.end"),
    key("max_pressure_angle", "pressure_angle pressure_angle_limit allowable_pressure_angle"),
    key("min_curvature_radius", "curvature_radius min_curvature min_nose_radius nose_radius"),
    key("at", "angles cam_angle cam_angles theta states").of("cam").outermost(),
    key("round_to", "round rounding").outermost(),
    key("cutter_radius", "tool_radius mill_radius end_mill_radius grinder_radius cutter"),
    key("groove", "track slot grooved form_closed face_cam").outermost(),
    key("groove.clearance", "groove_clearance"),
    key("groove.clearance", "play gap backlash").within("groove"),
    key("groove.depth", "groove_depth"),
    key("load", "loads dynamics forces").outermost(),
    key("load.mass", "follower_mass moving_mass effective_mass weight"),
    key("load.mass", "m").within("load"),
    key("load.spring_rate", "spring spring_constant spring_stiffness k rate"),
    key("load.stiffness", "train_stiffness follower_stiffness"),
    key("load.damping_ratio", "damping zeta"),
    key("conjugate", "desmodromic complementary"),
    key("load.preload", "spring_preload spring_force initial_force pretension seat_force"),
    key("load.force", "external_force external_load working_load"),
    key("load.force", "load").outermost().when(is_a_figure),
    key("load.modulus", "youngs_modulus young's_modulus elastic_modulus modulus_of_elasticity"),
    key("load.modulus", "e").within("load"),
    key("load.poisson", "poisson_ratio poissons_ratio poisson's_ratio nu"),
    key("load.max_contact_stress", "contact_stress max_stress allowable_stress hertz_stress stress_limit"),
];
