//! Decimal numbers, written several times faster than `format!` does it.

const POWERS_OF_TEN: [f64; 13] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/// A buffer of text that is being written.
pub(super) trait Put {
    fn put(&mut self, text: &str) -> &mut Self;
    /// Exactly so many decimals, never an exponent or `-0`. What is not finite is written as zero, since no
    /// format here can hold it.
    fn fixed(&mut self, value: f64, decimals: usize) -> &mut Self;
    /// Like `fixed`, without trailing zeros.
    fn number(&mut self, value: f64, decimals: usize) -> &mut Self;
}

impl Put for Vec<u8> {
    #[inline]
    fn put(&mut self, text: &str) -> &mut Self {
        self.extend_from_slice(text.as_bytes());
        self
    }

    fn fixed(&mut self, value: f64, decimals: usize) -> &mut Self {
        let value = if value.is_finite() { value } else { 0.0 };
        let scaled = POWERS_OF_TEN.get(decimals).map_or(f64::INFINITY, |power| value.abs() * power);
        if scaled > 1e18 {
            return self.put(&crate::base::fixed(value, decimals));
        }
        let units = (scaled + 0.5) as i64;
        if value < 0.0 && units > 0 {
            self.push(b'-');
        }
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(units);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
        self.put(if whole.is_empty() { "0" } else { whole });
        if decimals > 0 {
            self.push(b'.');
            self.resize(self.len() + decimals - fraction.len(), b'0');
        }
        self.put(fraction)
    }

    fn number(&mut self, value: f64, decimals: usize) -> &mut Self {
        self.fixed(value, decimals);
        if decimals > 0 {
            while self.pop_if(|digit| *digit == b'0').is_some() {}
            self.pop_if(|last| *last == b'.');
        }
        self
    }
}

/// `Put::number` as a string.
pub(super) fn decimal(value: f64, decimals: usize) -> String {
    let mut digits = Vec::with_capacity(24);
    digits.number(value, decimals);
    into_text(digits)
}

/// The text in a buffer that only `Put` has written to.
pub(super) fn into_text(buffer: Vec<u8>) -> String {
    String::from_utf8(buffer).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(value: f64, decimals: usize) -> (String, String) {
        (into_text(Vec::new().fixed(value, decimals).clone()), decimal(value, decimals))
    }

    #[test]
    fn awkward_numbers_are_plain_decimals() {
        for (value, decimals, fixed, trimmed) in [
            (100.0, 0, "100", "100"),
            (100.0, 2, "100.00", "100"),
            (-0.0004, 3, "0.000", "0"),
            (-0.0126, 3, "-0.013", "-0.013"),
            (0.9999, 2, "1.00", "1"),
            (1e20, 1, "100000000000000000000.0", "100000000000000000000"),
            (0.5, 14, "0.50000000000000", "0.5"),
            (f64::NAN, 1, "0.0", "0"),
        ] {
            assert_eq!(written(value, decimals), (fixed.into(), trimmed.into()));
        }
    }

    #[test]
    fn numbers_read_back_within_half_a_last_place() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let value = (random.f64() - 0.5) * 10f64.powi(random.i32(-9..9));
            let decimals = random.usize(0..13);
            let error = (written(value, decimals).1.parse::<f64>().unwrap() - value).abs();
            assert!(error <= 0.5 / POWERS_OF_TEN[decimals] + 4.0 * f64::EPSILON * value.abs(), "{value}");
        }
    }
}
