use fastrand::Rng;
use kinedraft::Format;
use kurbo::{Affine, Point};

use super::working::{design, pair};
use super::{point, value};
use crate::support::{files, results};

#[test]
fn a_turn_gives_back_its_centre_and_angle() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..12 {
        let [pole, a, b] = [(); 3].map(|()| Point::new(200.0 * rng.f64(), 200.0 * rng.f64()));
        let angle = (5.0 + 170.0 * rng.f64()) * if rng.bool() { 1.0 } else { -1.0 };
        let turned = Affine::rotate_about(angle.to_radians(), pole);
        let [a, b, c, d] = [a, b, turned * a, turned * b].map(pair);
        let found =
            results(&design(&format!("kind: pivot, positions: [{{a: {a}, b: {b}}}, {{a: {c}, b: {d}}}]")));
        assert!(point(&found["joints"]["A0"]).distance(pole) < 1e-9);
        assert!((value(&found, "rotation") - angle).abs() < 1e-9);
    }
}

#[test]
fn coinciding_bisectors_give_way_to_the_body_lines() {
    let yaml = design("kind: pivot, positions: [{a: [40, 10], b: [90, 10]}, {a: [10, 40], b: [10, 90]}]");
    assert!(point(&results(&yaml)["joints"]["A0"]).distance(Point::new(10.0, 10.0)) < 1e-9);
    let construction = String::from_utf8(files(&yaml, &[Format::Svg])["m/construction.svg"].clone()).unwrap();
    assert!(
        ["bisectors coincide", " bisector\"", " pole\""].iter().all(|words| construction.contains(words))
    );
}

#[test]
fn a_body_that_turns_about_its_own_point_gets_an_arm() {
    let found = results(&design(
        "kind: pivot, positions: [{at: [5, 6], angle: 10}, {at: [5, 6], angle: 80}], driver: {}",
    ));
    assert_eq!(point(&found["joints"]["A0"]), Point::new(5.0, 6.0));
    assert!(value(&found, "arm") > 10.0 && (value(&found, "rotation") - 70.0).abs() < 1e-9);
}
