//! A program written against release 0.1.0, which uses every public item. It is never edited: if it does not
//! compile or pass, the library has broken its promise.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::io;

use kinedraft::{
    Chain, Chains, Design, DesignBuilder, DesignError, Diagnostic, DxfVersion, File, Format, Input,
    JointState, Keys, KindInfo, Kinematics, LinkState, MechanismSolution, Place, Progress, RenderOptions,
    Severity, Solution, Source, State, Status, Units, kinds, schema,
};

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

/// At a crank angle of 90°, the crank and the coupler make a 3-4-5 triangle.
const FEED: &str = "speed: 2 rad/s\nmechanisms: {feed: {kind: slider-crank, crank: 30, coupler: 50}}";

#[track_caller]
fn near<const N: usize>(found: [f64; N], expected: [f64; N]) {
    assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6), "{found:?}");
}

#[test]
fn types_keep_their_traits() {
    macro_rules! have {
        ($bounds:tt: $($type:ty),+) => { $(have!(@one $bounds $type);)+ };
        (@one [$($bound:tt)+] $type:ty) => {{
            fn has<T: $($bound)+>() {}
            has::<$type>();
        }};
    }
    have!([Debug]: Source<'static>);
    have!([Debug + Send + Sync]: Solution, MechanismSolution, Progress);
    have!([Clone + Debug + Send + Sync]: Design, DesignBuilder, Input, Keys, Chains, Kinematics, RenderOptions);
    have!([Clone + Debug + Send + Sync]: State<'static>);
    have!([Clone + Debug + Eq + Send + Sync]: Chain, File);
    have!([Copy + Debug + PartialEq + Send + Sync]: JointState, LinkState);
    have!([Copy + Debug + Eq + Send + Sync]: DxfVersion, Format, KindInfo, Place, Severity, Status, Units);
    have!([Clone + PartialEq + Error + Send + Sync + 'static]: DesignError, Diagnostic);
    have!([Default]: DesignBuilder, DxfVersion, Keys, Place, Progress, RenderOptions, Units);
    have!([Ord]: Place, Status);
    have!([Display]: Severity);
    have!([Into<Input>]: f64, i32, usize, bool, &str, String, Keys, Vec<f64>, [[i32; 2]; 3]);
    assert!(Status::Pass < Status::Warning && Status::Warning < Status::Fail);
    assert_eq!((DxfVersion::default(), Units::default()), (DxfVersion::R2000, Units::Millimetres));
    assert_eq!([Severity::Error, Severity::Warning].map(|each| each.to_string()), ["error", "warning"]);
}

#[test]
fn a_design_is_read_and_solved() -> Outcome {
    let design: Design = Design::from_yaml(FEED)?;
    let solution: Solution = design.solve();
    assert_ne!(solution.status(), Status::Fail);
    let unit: &'static str = solution.units().symbol();
    assert_eq!(unit, "mm");
    let diagnostics: Vec<Diagnostic> = solution.diagnostics();
    assert!(diagnostics.iter().all(|each| each.severity == Severity::Warning));
    let (summary, json): (String, String) = (solution.summary(), solution.to_json());
    assert!(summary.contains("feed") && json.contains("\"stroke\""));

    let all: &[MechanismSolution] = solution.mechanisms();
    let feed: &MechanismSolution = solution.mechanism("feed").ok_or("no feed")?;
    assert_eq!(
        (all.len(), feed.name(), feed.kind(), feed.status()),
        (1, "feed", "slider-crank", solution.status())
    );
    near([feed.value("stroke").ok_or("no stroke")?], [60.0]);
    near(feed.joint("B").ok_or("no B")?, [80.0, 0.0]);
    assert!(
        solution.mechanism("other").is_none() && feed.value("other").is_none() && feed.joint("Z").is_none()
    );
    Ok(())
}

#[test]
fn a_source_takes_a_name_overrides_and_tables() -> Outcome {
    let text = "mechanisms: {gauge: {kind: function, frame: 90, pairs: pairs.csv}}";
    let rows = String::from("50,78\n90,99\n130,124\n");
    let load = |path: &str| match path {
        "pairs.csv" => Ok(rows.clone().into_bytes()),
        _ => Err(io::Error::from(io::ErrorKind::NotFound)),
    };
    let source: Source<'_> =
        Source::new(text.as_bytes()).named("Dial").set("gauge.frame", "4 in").tables(load);
    assert!(source.text() == text && text.len() < Source::MAX_BYTES);
    let solution = source.read()?.solve();
    assert!(solution.to_json().contains("\"Dial\""));
    near([solution.mechanisms()[0].value("frame").ok_or("no frame")?], [101.6]);
    Ok(())
}

#[test]
fn a_design_is_built_in_code_and_its_search_is_counted() -> Outcome {
    let path: Keys =
        Keys::of_kind("path").set("points", vec![[0.0, 0.0], [2.0, 0.1], [1.2, 0.9]]).set("pick", 1_usize);
    let parts: Input = Keys::new().set("keyway", false).set("material", String::from("brass")).into();
    let builder: DesignBuilder = Design::builder().set("units", "in").set("speed", 30).set("parts", parts);
    let progress = Progress::default();
    let solution = builder.mechanism("claw", path).build()?.solve_reporting(&progress);
    let (done, planned): (usize, usize) = progress.steps();
    assert!(0 < done && done <= planned);
    assert_eq!(solution.units(), Units::Inches);
    Ok(())
}

#[test]
fn a_fault_has_its_place_and_its_remedy() {
    let error: DesignError =
        Design::from_yaml("mechanisms:\n  feed: {kind: slider-crank, stroke: 3 s}").unwrap_err();
    let diagnostics: &Vec<Diagnostic> = &error.diagnostics;
    let Diagnostic { severity, message, place, hints, .. } = diagnostics[0].clone();
    let (message, hints): (String, Vec<String>) = (message, hints);
    assert!(severity == Severity::Error && error.to_string().contains(&message) && !hints.is_empty());
    let Place { line, column, length, .. } = place.unwrap();
    assert_eq!([line, column, length], [2_usize, 38, 3]);
    assert_eq!(DesignError::from(diagnostics[0].clone()).diagnostics, diagnostics[..1]);
}

#[test]
fn a_linkage_is_driven() -> Outcome {
    let linkage: Kinematics =
        Design::from_yaml(FEED)?.solve().mechanisms()[0].linkage().ok_or("no linkage")?;
    let number = |names: Vec<&str>, name: &str| names.iter().position(|each| *each == name).unwrap();
    let state: State<'_> = linkage.state(90.0).ok_or("out of reach")?;
    let JointState { position, velocity, acceleration, .. } =
        state.joint(number(linkage.joints(), "B")).unwrap();
    near(position, [40.0, 0.0]);
    near(velocity, [-60.0, 0.0]);
    near(acceleration, [90.0, 0.0]);
    let LinkState { angle, velocity, acceleration, .. } =
        state.link(number(linkage.links(), "crank")).unwrap();
    near([state.input(), angle, velocity, acceleration], [90.0, 90.0, 2.0, 0.0]);
    assert!(state.joint(99).is_none() && state.link(99).is_none());

    let [from, to]: [f64; 2] = linkage.travel();
    let mut inputs = Vec::new();
    linkage.sweep(3, |state: &State<'_>| inputs.push(state.input()));
    near([inputs[0], inputs[1], inputs[2], to], [from, from + 180.0, from + 360.0, from + 360.0]);
    Ok(())
}

#[test]
fn files_are_rendered() -> Outcome {
    let solution = Design::from_yaml(FEED)?.solve();
    assert_eq!(RenderOptions::default().formats, [Format::Dxf, Format::Svg, Format::Pdf, Format::Csv]);
    let all: &'static [Format] = Format::ALL;
    for (format, name) in [
        (Format::Dxf, "feed/cut/crank.dxf"),
        (Format::Svg, "feed/nest.svg"),
        (Format::Pdf, "report.pdf"),
        (Format::Csv, "feed/motion.csv"),
        (Format::Step, "feed/assembly.step"),
        (Format::Stl, "feed/solid/crank.stl"),
        (Format::Print, "feed/print.pdf"),
    ] {
        let files: Result<Vec<File>, Diagnostic> = solution.render(&RenderOptions::new(&[format]));
        assert!(all.contains(&format) && files?.iter().any(|file| file.path == name), "{name}");
    }
    for (version, code) in
        [(DxfVersion::R12, "AC1009"), (DxfVersion::R2000, "AC1015"), (DxfVersion::R2018, "AC1032")]
    {
        let mut options = RenderOptions::default();
        (options.formats, options.dxf_version) = (vec![Format::Dxf], version);
        let File { path, bytes, .. } = solution.render(&options)?.remove(0);
        let (path, bytes): (String, Vec<u8>) = (path, bytes);
        assert!(String::from_utf8_lossy(&bytes).contains(code), "{path}");
    }
    Ok(())
}

#[test]
fn kinds_are_listed() -> Outcome {
    let parsed: Result<KindInfo, Diagnostic> = "Slider Crank".parse();
    let KindInfo { name, about, template, .. } = parsed?;
    let [name, about, template]: [&'static str; 3] = [name, about, template];
    assert!(kinds().any(|kind| kind.name == name) && name == "slider-crank" && !about.is_empty());
    Design::from_yaml(template)?;
    let schema: String = schema();
    assert!(schema.contains("\"slider-crank\""));
    Ok(())
}

#[test]
fn chains_are_enumerated() -> Outcome {
    let six_bars: Result<Chains, Diagnostic> = Chains::new(6, 1);
    let six_bars = six_bars?;
    let assortments: Vec<Vec<usize>> = six_bars.assortments();
    let [watt_or_stephenson, _]: &[Chain; 2] = six_bars.chains().try_into()?;
    let Chain { assortment, joints, .. } = watt_or_stephenson;
    let joints: &Vec<[usize; 2]> = joints;
    assert!(assortments.contains(assortment) && assortment[..2] == [4, 2]);
    assert_eq!((joints.len(), six_bars.joints()), (7, 7));
    let atlas: Vec<u8> = six_bars.atlas()?;
    assert!(String::from_utf8(atlas)?.contains("<svg"));
    assert!(Chains::new(Chains::MOST_LINKS + 2, 1).is_err());
    Ok(())
}
