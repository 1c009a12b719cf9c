//! The header and the symbol tables.

use itertools::Itertools;
use kurbo::Point;

use super::Sheet;
use super::dimension::{self, Setting};
use super::pairs::{Handle, Pairs};
use crate::drawing::{Layer, Pen};
use crate::emit::DxfVersion;

/// The text style and the dimension style. LibreCAD ignores a dimension style of any other name.
pub(super) const STANDARD: &str = "STANDARD";
pub(super) const BOLD_STYLE: &str = "BOLD";

/// `seed` is greater than every handle in the file.
pub(super) fn header(sheet: &Sheet, seed: Handle, pairs: &mut Pairs) {
    let release = match pairs.version {
        DxfVersion::R12 => "AC1009",
        DxfVersion::R2000 => "AC1015",
        DxfVersion::R2018 => "AC1032",
    };
    let (low, high) = sheet.corners();
    pairs.text(9, "$ACADVER").text(1, release).text(9, "$DWGCODEPAGE").text(3, "ANSI_1252");
    pairs.text(9, "$INSBASE").xyz(10, Point::ORIGIN);
    pairs.text(9, "$EXTMIN").xyz(10, low).text(9, "$EXTMAX").xyz(10, high);
    pairs.text(9, "$LIMMIN").xy(10, low).text(9, "$LIMMAX").xy(10, high);
    pairs.text(9, "$LTSCALE").real(40, sheet.reduction());
    pairs.text(9, "$LUNITS").integer(70, 2).text(9, "$LUPREC").integer(70, 4);
    // R12 has no units, but its readers pass over a variable that they do not know, and newer ones use it.
    pairs.text(9, "$INSUNITS").integer(70, sheet.units.pick(4, 1));
    pairs.text(9, "$MEASUREMENT").integer(70, sheet.units.pick(1, 0));
    pairs.text(9, "$TEXTSTYLE").text(7, STANDARD).text(9, "$DIMSTYLE").text(2, STANDARD);
    for (name, _, setting) in dimension::style(sheet, pairs.version) {
        match setting {
            Setting::Size(size) => pairs.text(9, name).real(40, size),
            Setting::Switch(switch) => pairs.text(9, name).integer(70, switch),
        };
    }
    if pairs.modern() {
        pairs.text(9, "$DIMTXSTY").text(7, STANDARD).text(9, "$LWDISPLAY").integer(290, 1);
        pairs.text(9, "$HANDSEED").pointer(5, seed);
    }
}

/// A table that is being written.
struct Table<'a> {
    pairs: &'a mut Pairs,
    kind: &'static str,
    subclass: &'static str,
    handle: Handle,
}

impl<'a> Table<'a> {
    fn open(pairs: &'a mut Pairs, kind: &'static str, subclass: &'static str, count: usize) -> Self {
        let handle = pairs.new_handle();
        pairs.text(0, "TABLE").text(2, kind).pointer(5, handle).pointer(330, Handle::NONE);
        pairs.subclass("AcDbSymbolTable").integer(70, count as i64);
        Self { pairs, kind, subclass, handle }
    }

    fn entry_at(&mut self, name: &str, handle: Handle) -> &mut Pairs {
        self.pairs.record(self.kind, handle, self.handle);
        self.pairs.subclass("AcDbSymbolTableRecord").subclass(self.subclass).text(2, name)
    }

    fn entry(&mut self, name: &str) -> &mut Pairs {
        let handle = self.pairs.new_handle();
        self.entry_at(name, handle).integer(70, 0)
    }

    fn close(self) {
        self.pairs.text(0, "ENDTAB");
    }
}

/// `blocks` are the names and handles of those other than the two spaces.
pub(super) fn tables(sheet: &Sheet, layers: &[Layer], blocks: &[(&str, Handle)], pairs: &mut Pairs) {
    let pens: Vec<Pen> = layers.iter().sorted().map(|layer| layer.pen()).collect();
    viewport(sheet, pairs);
    line_types(sheet, &pens, pairs);
    layer_table(&pens, pairs);
    text_styles(pairs);
    Table::open(pairs, "VIEW", "", 0).close();
    Table::open(pairs, "UCS", "", 0).close();
    let mut applications = Table::open(pairs, "APPID", "AcDbRegAppTableRecord", 1);
    applications.entry("ACAD");
    applications.close();
    dimension_style(sheet, pairs);
    if pairs.modern() {
        let mut table = Table::open(pairs, "BLOCK_RECORD", "AcDbBlockTableRecord", blocks.len() + 2);
        table.entry_at("*Model_Space", Handle::MODEL_SPACE).pointer(340, Handle::MODEL_LAYOUT);
        table.entry_at("*Paper_Space", Handle::PAPER_SPACE).pointer(340, Handle::PAPER_LAYOUT);
        for &(name, handle) in blocks {
            table.entry_at(name, handle);
        }
        table.close();
    }
}

/// The view that the file opens on: all of it, in a window of any usual shape.
fn viewport(sheet: &Sheet, pairs: &mut Pairs) {
    const ASPECT: f64 = 1.4;
    let height = 1.05 * sheet.extent.height().max(sheet.extent.width() / ASPECT).max(1e-3);
    let (unit, grid) = (Point::new(1.0, 1.0), sheet.units.pick(10.0, 0.5));
    let name = if pairs.modern() { "*Active" } else { "*ACTIVE" };
    let mut table = Table::open(pairs, "VPORT", "AcDbViewportTableRecord", 1);
    let entry = table.entry(name).xy(10, Point::ORIGIN).xy(11, unit).xy(12, sheet.extent.center());
    entry.xy(13, Point::ORIGIN).xy(14, Point::new(grid, grid)).xy(15, Point::new(grid, grid));
    entry.xy(16, Point::ORIGIN).real(36, 1.0).xyz(17, Point::ORIGIN);
    entry.reals(&[(40, height), (41, ASPECT), (42, 50.0), (43, 0.0), (44, 0.0), (50, 0.0), (51, 0.0)]);
    entry.integers(&[(71, 0), (72, 1000), (73, 1), (74, 3), (75, 0), (76, 0), (77, 0), (78, 0)]);
    table.close();
}

/// Patterns are at their size on paper; `$LTSCALE` brings them to the model's.
fn line_types(sheet: &Sheet, pens: &[Pen], pairs: &mut Pairs) {
    let required = if pairs.modern() { &["ByBlock", "ByLayer", "CONTINUOUS"][..] } else { &["CONTINUOUS"] };
    let used = pens.iter().map(|pen| (pen.line_type, pen.dashes));
    let patterns =
        required.iter().map(|&name| (name, &[][..])).chain(used).unique_by(|&(name, _)| name).collect_vec();
    let mut table = Table::open(pairs, "LTYPE", "AcDbLinetypeTableRecord", patterns.len());
    for (name, dashes) in patterns {
        let entry = table.entry(name).text(3, "").integer(72, b'A').integer(73, dashes.len() as i64);
        entry.real(40, sheet.units.mm(dashes.iter().sum()));
        for (dash, sign) in dashes.iter().zip([1.0, -1.0].into_iter().cycle()) {
            entry.real(49, sign * sheet.units.mm(*dash));
            if entry.modern() {
                entry.integer(74, 0);
            }
        }
    }
    table.close();
}

fn layer_table(pens: &[Pen], pairs: &mut Pairs) {
    let zero = Pen { name: "0", ..Layer::Thin.pen() };
    let mut table = Table::open(pairs, "LAYER", "AcDbLayerTableRecord", pens.len() + 1);
    for pen in [&zero].into_iter().chain(pens) {
        let entry = table.entry(pen.name).integer(62, pen.index).text(6, pen.line_type);
        if entry.modern() {
            entry.integer(370, (pen.weight * 100.0).round() as i64).pointer(390, Handle::PLOT_STYLE);
        }
    }
    table.close();
}

/// Every CAD program has Arial or a stand-in, and it is narrower than the type that the layout was made for.
fn text_styles(pairs: &mut Pairs) {
    let bold = pairs.new_handle();
    let fonts = if pairs.modern() { ["arial.ttf", "arialbd.ttf"] } else { ["txt", "txt"] };
    let mut table = Table::open(pairs, "STYLE", "AcDbTextStyleTableRecord", 2);
    for (name, handle, font) in [(STANDARD, Handle::TEXT_STYLE, fonts[0]), (BOLD_STYLE, bold, fonts[1])] {
        let entry = table.entry_at(name, handle).integer(70, 0).reals(&[(40, 0.0), (41, 1.0), (50, 0.0)]);
        entry.integer(71, 0).real(42, 2.5).text(3, font).text(4, "");
    }
    table.close();
}

fn dimension_style(sheet: &Sheet, pairs: &mut Pairs) {
    let mut table = Table::open(pairs, "DIMSTYLE", "AcDbDimStyleTableRecord", 1);
    table.pairs.subclass("AcDbDimStyleTable");
    let entry = table.entry(STANDARD);
    for (_, code, setting) in dimension::style(sheet, entry.version) {
        match setting {
            Setting::Size(size) => entry.real(code, size),
            Setting::Switch(switch) => entry.integer(code, switch),
        };
    }
    entry.pointer(340, Handle::TEXT_STYLE);
    table.close();
}
