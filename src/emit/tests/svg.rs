use kurbo::{BezPath, Point, Shape, Size};
use roxmltree::{Document, Node};

use super::{LENGTH, cut, dimensioned};
use crate::drawing::{Film, Reel};
use crate::emit::{TrueSize, svg_film, svg_page, svg_true_size};
use crate::geometry::Pose;
use crate::units::Units;

fn parse(file: &[u8]) -> Document<'_> {
    Document::parse(str::from_utf8(file).unwrap()).unwrap()
}

fn all<'a>(document: &'a Document, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(move |node| node.has_tag_name(tag))
}

#[test]
fn a_cut_file_has_its_true_size_and_shape() {
    for units in [Units::Millimetres, Units::Inches] {
        let file = svg_true_size(&TrueSize { items: &cut(), units, title: "bar" });
        let document = parse(&file);
        let root = document.root_element();
        let view: Vec<&str> = root.attribute("viewBox").unwrap().split(' ').collect();
        assert_eq!(root.attribute("width").unwrap(), format!("{}{}", view[2], units.symbol()));
        assert_eq!(root.attribute("height").unwrap(), format!("{}{}", view[3], units.symbol()));
        let outline =
            BezPath::from_svg(all(&document, "path").next().unwrap().attribute("d").unwrap()).unwrap();
        let area = 20.0 * LENGTH + 100.0 * std::f64::consts::PI;
        assert!((outline.area().abs() - area).abs() < 0.5, "{}", outline.area());
        let centre: f64 = all(&document, "circle").next().unwrap().attribute("cx").unwrap().parse().unwrap();
        assert!((centre - LENGTH).abs() < 1e-9);
        assert_eq!(all(&document, "rect").count(), 0);
    }
}

#[test]
fn a_page_keeps_text_as_text_and_carries_classes() {
    let file = svg_page(&dimensioned(Units::Millimetres).0, "</title>\u{1}<script>");
    let document = parse(&file);
    assert_eq!(all(&document, "title").next().unwrap().text(), Some("</title> <script>"));
    assert!(all(&document, "text").any(|text| text.text() == Some("θ₁ <b> & \"Жук\" (x)\\")));
    assert!(all(&document, "text").any(|text| text.text() == Some("Ø6.00")));
    assert!(all(&document, "g").any(|group| group.attribute("class") == Some("centre bisector")));
}

#[test]
fn a_film_turns_on_without_a_jump_and_stands_still_at_its_first_frame() {
    let inputs = vec![90.0, 210.0, 330.0, 450.0];
    let poses =
        inputs.iter().map(|input: &f64| Pose::new(Point::new(30.0, 20.0), input.to_radians())).collect();
    let film = Film {
        size: Size::new(100.0, 80.0),
        reels: vec![Reel { items: cut(), poses }],
        inputs,
        seconds: 4.0,
    };
    let file = svg_film(&film, "");
    let document = parse(&file);
    assert_eq!(document.root_element().attribute("data-inputs"), Some("90 210 330 450"));
    assert_eq!(document.root_element().attribute("data-seconds"), Some("4"));
    let transforms: Vec<&str> =
        all(&document, "g").filter_map(|group| group.attribute("transform")).collect();
    assert_eq!(transforms, ["translate(30 60)", "rotate(-90)"]);
    let moves: Vec<&str> =
        all(&document, "animateTransform").filter_map(|each| each.attribute("values")).collect();
    assert_eq!(moves, ["-90;-210;-330;-450"]);
}
