//! The stages, called one at a time.

use crate::base::{Findings, Progress, Reading};
use crate::design::Design;

#[test]
fn a_mechanism_is_measured_without_making_its_parts() {
    let cam = "cam, follower: {type: flat}, eccentric: {radius: 50, offset: 20}";
    for (mechanism, part_check) in [("slider-crank, crank: 20, coupler: 90", "stacking"), (cam, "bore")] {
        let design = Design::from_yaml(&format!("mechanisms: {{m: {{kind: {mechanism}}}}}")).unwrap();
        let (entry, mut findings) = (&design.mechanisms[0], Findings::default());
        let found = entry.request.synthesise(&entry.settings, &Progress::default(), &mut findings);
        let mut analysed = found.unwrap().analyse(&entry.settings, &mut findings).unwrap();

        let stroke = findings.values.iter().find(|value| value.key == "stroke").unwrap();
        assert!(matches!(stroke.reading, Reading::Number(stroke) if (stroke - 40.0).abs() < 1e-9));
        let has_parts = |findings: &Findings| findings.checks.iter().any(|check| check.name == part_check);
        assert!(!has_parts(&findings));
        analysed.embody(&entry.settings, &mut findings);
        assert!(has_parts(&findings));
    }
}
