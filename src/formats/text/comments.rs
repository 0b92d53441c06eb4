//! Comments, the ruled lines of typeset tables, and the counters that R prints.

/// Overwrites them with spaces, keeping the line breaks.
pub(super) fn blank_out(text: &mut [u8]) {
    let mut next = 0;
    while let Some(found) = text[next..]
        .iter()
        .position(|byte| matches!(byte, b'#' | b'%' | b'/'))
    {
        let rest = &mut text[next + found..];
        let length = match rest {
            [b'/', b'*', inner @ ..] => {
                let end = inner.windows(2).position(|pair| pair == b"*/");
                // An open comment is left for the reader to refuse, not taken to hide the rest.
                let Some(end) = end else { break };
                end + 4
            }
            _ if is_line_comment(rest) => rest.iter().take_while(|&&byte| byte != b'\n').count(),
            _ => {
                next += found + 1;
                continue;
            }
        };
        let comment = rest[..length].iter_mut();
        comment
            .filter(|byte| **byte != b'\n')
            .for_each(|byte| *byte = b' ');
        next += found + length;
    }
    for line in text.split_mut(|&byte| byte == b'\n') {
        if is_rule(line) {
            line.fill(b' ');
        }
        let counter = counter_length(line);
        line[..counter].fill(b' ');
    }
}

fn is_line_comment(rest: &[u8]) -> bool {
    // A spreadsheet's `#N/A` or `#REF!` stands where a value is missing.
    let cell_errors: [&[u8]; 6] = [
        b"#N/A", b"#REF!", b"#VALUE!", b"#NAME?", b"#NUM!", b"#DIV/0!",
    ];
    matches!(rest, [b'#' | b'%', ..] | [b'/', b'/', ..])
        && !cell_errors.iter().any(|error| rest.starts_with(error))
}

/// A line such as `-----`, `|---|---|` or a Markdown code fence.
fn is_rule(line: &[u8]) -> bool {
    let is_stroke = |three: &[u8]| three == b"---" || three == b"===";
    line.starts_with(b"```")
        || line.iter().all(|byte| b"-=|+: ".contains(byte)) && line.windows(3).any(is_stroke)
}

/// The length of the `[17]` that begins a line such as ` [17] 0 1 1`, or 0.
fn counter_length(line: &[u8]) -> usize {
    let Some(inner) = line.trim_ascii_start().strip_prefix(b"[") else {
        return 0;
    };
    let digits = inner
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    match &inner[digits..] {
        [b']', b' ', rest @ ..]
            if digits > 0
                && matches!(
                    rest.trim_ascii_start(),
                    [b'0' | b'1' | b'-' | b'T' | b'F', ..]
                ) =>
        {
            line.len() - rest.len()
        }
        _ => 0,
    }
}
