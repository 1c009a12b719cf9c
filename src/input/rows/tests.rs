use super::*;
use crate::base::Units;
use crate::input::shape::{Dimension, Range};

fn sheet(text: &str, dimensions: [Dimension; 2]) -> Result<Sheet, String> {
    let columns =
        dimensions.map(|dimension| Expected::new("the column", dimension, Range::Any, Units::Millimetres));
    read(text, columns.into()).map_err(|errors| format!("{}: {}", errors[0].0, errors[0].1))
}

const LIFTS: [Dimension; 2] = [Dimension::Angle, Dimension::LengthOrAngle];

/// A warning counts as an error here.
fn table(text: &str) -> Result<Vec<[f64; 2]>, String> {
    let sheet = sheet(text, LIFTS)?;
    match sheet.warnings.as_slice() {
        [] => Ok(sheet
            .rows
            .iter()
            .map(|(_, row)| [0, 1].map(|side| (row[side].value * 1e9).round() / 1e9))
            .collect()),
        [(line, warning)] => Err(format!("{line}: {warning}")),
        several => panic!("{several:?}"),
    }
}

#[test]
fn a_unit_is_found_wherever_the_file_gives_it() {
    for (head, lift) in [
        ("angle,lift (0.001 in)", 12.7),
        ("angle,lift [.001\"]", 12.7),
        ("angle,lift (1/1000 inch)", 12.7),
        ("angle,lift x0.001 in", 12.7),
        ("angle,lift (10^-3 in)", 12.7),
        ("angle,lift (×10⁻³ in)", 12.7),
        ("angle;lift (0,01 mm)", 5.0),
        ("angle,lift (thousandths)", 12.7),
        ("angle,lift (thousandths of an inch)", 12.7),
        ("angle,lift in hundredths of a mm", 5.0),
        ("Lift in thousandths of an inch\nangle,lift", 12.7),
        ("350 cubic inch engine\nangle,lift (mm)", 500.0),
        ("angle,lift\ndeg,0.001 in", 12.7),
        ("angle,lift\n[deg],[thou]\n-----,-----", 12.7),
        ("Angle (°CA),Lift (in) measured", 12700.0),
        ("angle (deg ATDC),lift (intake) (in)", 12700.0),
        ("angle,lift_in_raw", 12700.0),
        ("angle,lift in inches as found", 12700.0),
        ("angle (cam),lift in run 2", 500.0),
        ("angle,lift 2 mm", 500.0),
        ("Units: inches\nangle,lift", 12700.0),
        ("angle,lift\nUnits: inches", 12700.0),
        ("# units = deg, thou", 12.7),
        ("Lift units,0.001 in", 12.7),
        ("\"Units\",\"in\"\nAngle units: degrees", 12700.0),
        ("All dimensions in inches\nangle,lift", 12700.0),
        ("Units: inches\nangle,lift (mm)", 500.0),
    ] {
        let comma = if head.contains(';') { ';' } else { ',' };
        assert_eq!(
            table(&format!("{head}\n0{comma}0\n90{comma}500")),
            Ok(vec![[0.0, 0.0], [90.0, lift]]),
            "{head}"
        );
    }
}

#[test]
fn what_is_not_understood_or_not_read_is_named() {
    for (head, start, cause) in [
        ("angle,lift (%)", "1:", "`lift (%)` is not understood"),
        ("angle,lift %", "1:", "not understood"),
        ("angle,Lift (counts) raw", "1:", "not understood"),
        ("angle,lift (in x 1000)", "1:", "not understood"),
        ("angle,lift (mm) x100", "1:", "not understood"),
        ("angle,lift\ndeg,volts", "1:", "`lift (volts)`"),
        ("Inches of lift at the valve\nangle,lift", "1:", "`Inches of lift at the valve`"),
        ("title\nUnits: cubits", "2:", "`Units: cubits`"),
    ] {
        let warning = table(&format!("{head}\n0,0\n90,500")).expect_err(head);
        assert!(warning.starts_with(&format!("{start} warning")) && warning.contains(cause), "{warning}");
    }
    let twins = table("angle,intake lift,exhaust lift\n0,0,0\n90,8,7").unwrap_err();
    assert!(twins.contains("`intake lift` is read, and `exhaust lift` is not"), "{twins}");
}

#[test]
fn a_point_is_its_x_and_y_whatever_stands_before_them() {
    let sheet = sheet("crank angle,x,y\n0,5,6\n90,7,8", [Dimension::Length; 2]).unwrap();
    assert_eq!([0, 1].map(|side| sheet.rows[1].1[side].value), [7.0, 8.0]);
    assert_eq!(sheet.unused, ["crank angle"]);
}

#[test]
fn every_dialect_gives_the_same_rows() {
    for text in [
        "0,0\n22.5,1.27\n180,12.7",
        "angle,lift\n0, 0\n22.5, 1.27\n180, 12.7\n",
        "sep=;\nCam 7, intake\n\nWinkel;Hub\n0;0,000\n;\n22,500;1,270\n\n180;12,700\n;\n",
        "Rev\t3\nangle\tlift\n0\t0\n22,5\t1,27\n180\t12,7\n",
        "\"0\",\"0\"\n\"22,5\",\"1,27\"\n\"180\",\"12,7\"\n",
        "# measured\n  0    0\n 22.5  1.27\n180   12.7\n",
        "Angle (°),Lift [in]\n0,0\n22.5,0.05\n180,0.5\n",
        "# angle_deg,lift_in\n0,0\n22.5,0.05\n180,0.5\n",
        "angle,lift\ndeg,cm\n0,0\n22.5,0.127\n180,1.27\n",
        "lift,angle\n0,0\n1.27,22.5\n12.7,180\n",
        "no,cam angle,lift,note\n1,0,0,start\n2,22.5,1.27,\n3,180,12.7,top\n",
        "[0, 0],\n[22.5, 1.27],\n[180, 12.7]\n",
        "[\n  (0, 0),\n  (22.5, 1.27),\n  (180, 12.7),\n]\n",
        "[[0, 0],\n [22.5, 1.27],\n [180, 12.7]]\n",
        "[[  0.     0.  ]\n [ 22.5    1.27]\n [180.    12.7 ]]\n",
        "- [0, 0]\n- [22.5, 1.27]\n- [180, 12.7]\n",
        "{0;0}\n{22,5;1,27}\n{180;12,7}\n",
        ",,\n,0°,0 mm,\n,22.5°,1.27 mm,\n,180°,1/2 in,\n",
    ] {
        assert_eq!(table(text), Ok(vec![[0.0, 0.0], [22.5, 1.27], [180.0, 12.7]]), "{text}");
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, start, cause) in [
        ("angle,lift\n0,0\n\n\n90,1o\n", "5:", "`1o`"),
        ("angle,lift\nO,0\n90,1\n180,2\n", "2:", "`O`"),
        ("x,y\nO,O\n90,1\n180,2\n", "2:", "`O`"),
        ("angle,lift\nzero,none\n90,1\n180,2\n", "2:", "`zero`"),
        ("Winkel;Hub\nO;O,O\n90;1\n180;2\n", "2:", "`O`"),
        ("l0,O\n90,1\n180,2\n", "1:", "`l0`"),
        ("0,0\n90,\n180,2\n", "2:", "lacks a value"),
        ("0,0\n#DIV/0!,1\n180,2\n", "2:", "`#DIV/0!`"),
        ("0,0\n#####,1\n180,2\n", "2:", "`#####`"),
        ("angle,lift\n#N/A,#N/A\n180,2\n", "2:", "`#N/A`"),
        ("angle\n0\n90\n", "1:", "no row has two numbers"),
        ("angle,lift\n0,0\n22,5,1,27\n", "3:", "decimal commas"),
        ("0;0\n90;1,200\n", "2:", "decimals or thousands"),
        ("0;0,5\n90;1.200\n", "2:", "decimals or thousands"),
        ("time (s),lift\n0,0\n", "1:", "a time"),
    ] {
        let error = table(text).expect_err(text);
        assert!(error.starts_with(start) && error.contains(cause), "{error}");
    }
}
