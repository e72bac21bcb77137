//! Numbers as people write them.

/// A finite number, with a decimal point or a decimal comma.
#[inline]
pub fn parse(text: &str) -> Option<f64> {
    let text = text.trim();
    let with_comma = || text.contains(',').then(|| text.replacen(',', ".", 1).parse().ok())?;
    text.parse().ok().or_else(with_comma).filter(|number: &f64| number.is_finite())
}

pub fn is_number(text: &str) -> bool {
    parse(text).is_some()
}

#[inline]
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number that is not negative, however spelled: `7`, `07`, `7.0`, `7e0`.
pub fn whole(text: &str) -> Option<u64> {
    // From here on, floats no longer tell neighbouring integers apart.
    const EXACT: f64 = (1u64 << 53) as f64;
    let exact = |number: &f64| number.fract() == 0.0 && (0.0..EXACT).contains(number);
    text.parse().ok().or_else(|| parse(text).filter(exact).map(|number| number as u64))
}

/// Whether `1,000` or `1.000` could be a thousand as well as one.
#[inline]
pub fn may_be_grouped(text: &str) -> bool {
    text.split_once([',', '.']).is_some_and(|(head, tail)| {
        is_digits(head) && is_digits(tail) && head.len() <= 3 && tail.len() == 3 && head != "0"
    })
}
