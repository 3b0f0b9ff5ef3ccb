//! The parts of a line of LLVM's text.

/// The length of the start of `text` up to the first of `ends` that is outside any bracket or quotation.
pub fn length_until(text: &str, ends: &[u8]) -> usize {
    let (mut depth, mut is_quoted) = (0, false);
    let is_end = |byte: u8| {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            _ if depth == 0 && ends.contains(&byte) => return true,
            b'(' | b'[' | b'{' | b'<' => depth += 1,
            b')' | b']' | b'}' | b'>' if depth == 0 => return true,
            b')' | b']' | b'}' | b'>' => depth -= 1,
            _ => {}
        }
        false
    };
    text.bytes().position(is_end).unwrap_or(text.len())
}

/// The type that `text` starts with, and the rest.
pub fn split_type(text: &str) -> (&str, &str) {
    text.split_at(length_until(text, b" ,"))
}

/// The operand that `text` starts with, and the rest from its comma.
pub fn split_operand(text: &str) -> (&str, &str) {
    let (operand, rest) = text.split_at(length_until(text, b","));
    (operand.trim(), rest)
}

/// A type as it lies in memory: pointers have 16 bits, and structures no padding.
pub fn in_memory(kind: &str) -> String {
    let (mut done, mut rest) = (String::with_capacity(kind.len()), kind);
    while let Some(first) = rest.chars().next() {
        let length = if first == '%' { length_until(rest, b" ,") } else { first.len_utf8() };
        let (new, length) = match first {
            'p' if rest.starts_with("ptr") => ("i16", 3),
            '<' => ("", 1),
            '>' => ("", 1),
            '{' => ("<{", 1),
            '}' => ("}>", 1),
            _ => (&rest[..length], length),
        };
        done.push_str(new);
        rest = &rest[length..];
    }
    done
}

/// Each type in a line that describes memory, as it lies there.
pub fn with_memory_types(line: &str) -> String {
    const BEFORE_A_TYPE: [&str; 5] = ["getelementptr ", "= alloca ", "= type ", " sret(", " byval("];
    const BETWEEN: [&str; 4] = ["inbounds ", "nuw ", "nusw ", "("];
    let (mut done, mut rest) = (String::with_capacity(line.len()), line);
    let next = |text: &str| BEFORE_A_TYPE.iter().filter_map(|word| Some(text.find(word)? + word.len())).min();
    while let Some(start) = next(rest) {
        done.push_str(&rest[..start]);
        rest = &rest[start..];
        loop {
            if let Some(word) = BETWEEN.iter().find(|word| rest.starts_with(**word)) {
                done.push_str(word);
                rest = &rest[word.len()..];
            } else if rest.starts_with("inrange(") {
                rest = rest.split_once(") ").map_or("", |(_, after)| after);
            } else {
                break;
            }
        }
        let (kind, after) = split_type(rest);
        done.push_str(&in_memory(kind));
        rest = after;
    }
    done + rest
}

/// The first global name in a line, with its `@`.
pub fn symbol_in(line: &str) -> &str {
    let from = &line[line.find('@').unwrap_or(0)..];
    &from[..length_until(from, b" ,(")]
}
