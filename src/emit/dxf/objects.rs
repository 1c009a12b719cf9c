//! The classes, dictionaries and layouts that strict programs demand of R2000 and later.

use kurbo::Point;

use super::Sheet;
use super::pairs::{Handle, Pairs};
use crate::base::Paper;
use crate::emit::DxfVersion;

pub(super) fn classes(pairs: &mut Pairs) {
    for (name, class, instances) in [
        ("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault", 1),
        ("ACDBPLACEHOLDER", "AcDbPlaceHolder", 1),
        ("LAYOUT", "AcDbLayout", 2),
    ] {
        pairs.text(0, "CLASS").text(1, name).text(2, class).text(3, "ObjectDBX Classes").integer(90, 0);
        if pairs.version == DxfVersion::R2018 {
            pairs.integer(91, instances);
        }
        pairs.integers(&[(280, 0), (281, 0)]);
    }
}

pub(super) fn objects(sheet: &Sheet, pairs: &mut Pairs) {
    let [root, groups, layouts, plot_styles] = [(); 4].map(|()| pairs.new_handle());
    let named = [("ACAD_GROUP", groups), ("ACAD_LAYOUT", layouts), ("ACAD_PLOTSTYLENAME", plot_styles)];
    entries(&named, pairs.record("DICTIONARY", root, Handle::NONE));
    entries(&[], pairs.record("DICTIONARY", groups, root));
    let spaces = [("Layout1", Handle::PAPER_LAYOUT), ("Model", Handle::MODEL_LAYOUT)];
    entries(&spaces, pairs.record("DICTIONARY", layouts, root));
    entries(&[("Normal", Handle::PLOT_STYLE)], pairs.record("ACDBDICTIONARYWDFLT", plot_styles, root));
    pairs.subclass("AcDbDictionaryWithDefault").pointer(340, Handle::PLOT_STYLE);
    pairs.record("ACDBPLACEHOLDER", Handle::PLOT_STYLE, plot_styles);
    layout(sheet, Handle::MODEL_SPACE, pairs.record("LAYOUT", Handle::MODEL_LAYOUT, layouts));
    layout(sheet, Handle::PAPER_SPACE, pairs.record("LAYOUT", Handle::PAPER_LAYOUT, layouts));
}

fn entries(named: &[(&str, Handle)], pairs: &mut Pairs) {
    pairs.subclass("AcDbDictionary").integer(281, 1);
    for &(name, handle) in named {
        pairs.text(3, name).pointer(350, handle);
    }
}

/// The model is set up to plot its limits on the sheet's paper, at the sheet's scale.
fn layout(sheet: &Sheet, space: Handle, pairs: &mut Pairs) {
    const PLOT_WEIGHTS_AND_STYLES: i32 = 128 | 32;
    const IS_MODEL: i32 = 1024;
    let paper = sheet.paper.unwrap_or(sheet.units.pick(Paper::A4, Paper::LETTER).landscape());
    let (name, tab, flags, area, reduction) = match space {
        Handle::MODEL_SPACE => ("Model", 0, IS_MODEL, 2, sheet.reduction()),
        _ => ("Layout1", 1, 0, 5, 1.0),
    };
    pairs.subclass("AcDbPlotSettings").text(1, "").text(2, "none_device").text(4, "").text(6, "");
    pairs.reals(&[(40, 0.0), (41, 0.0), (42, 0.0), (43, 0.0), (44, paper.width), (45, paper.height)]);
    pairs.reals(&[
        (46, 0.0),
        (47, 0.0),
        (48, 0.0),
        (49, 0.0),
        (140, 0.0),
        (141, 0.0),
        (142, 1.0),
        (143, reduction),
    ]);
    pairs.integers(&[
        (70, flags | PLOT_WEIGHTS_AND_STYLES),
        (72, sheet.units.pick(1, 0)),
        (73, 0),
        (74, area),
    ]);
    pairs.text(7, "").integer(75, 16).reals(&[(147, 1.0), (148, 0.0), (149, 0.0)]);
    let (low, high) = sheet.corners();
    pairs.subclass("AcDbLayout").text(1, name).integers(&[(70, 1), (71, tab)]);
    pairs.xy(10, low).xy(11, high).xyz(12, Point::ORIGIN).xyz(14, low).xyz(15, high).real(146, 0.0);
    pairs.xyz(13, Point::ORIGIN).xyz(16, Point::new(1.0, 0.0)).xyz(17, Point::new(0.0, 1.0));
    pairs.integer(76, 0).pointer(330, space);
}
