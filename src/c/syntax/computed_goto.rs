//! GNU C's labels as values. `&&label` becomes a small number, and `goto *p` a `switch` on those of its function.

use super::token::{Class, Symbol, Symbols, Token};

pub fn expand(tokens: Vec<Token>, symbols: &mut Symbols) -> Vec<Token> {
    let spelling =
        |symbols: &Symbols, at: usize| tokens.get(at).map_or("", |token| &symbols[token.text]).to_owned();
    let is_computed = |pair: &[Token]| &symbols[pair[0].text] == "goto" && &symbols[pair[1].text] == "*";
    if !tokens.windows(2).any(is_computed) {
        return tokens;
    }
    // Each label whose address is taken, with the first token of its function's body.
    let (mut labels, mut bodies, mut depth, mut body) =
        (Vec::<(usize, Symbol)>::new(), Vec::new(), 0usize, 0);
    let is_address = |symbols: &Symbols, at: usize| {
        let before = spelling(symbols, at.wrapping_sub(1));
        let follows_operand = at > 0 && tokens[at - 1].class != Class::Mark && before != "return"
            || matches!(&before[..], "]" | "++" | "--")
            || before == ")" && spelling(symbols, at.wrapping_sub(2)) != "*";
        spelling(symbols, at) == "&&"
            && !follows_operand
            && tokens.get(at + 1).is_some_and(|next| next.class == Class::Word)
    };
    for at in 0..tokens.len() {
        match &symbols[tokens[at].text] {
            "{" => (body, depth) = (if depth == 0 { at } else { body }, depth + 1),
            "}" => depth = depth.saturating_sub(1),
            _ if is_address(symbols, at) && !labels.contains(&(body, tokens[at + 1].text)) => {
                labels.push((body, tokens[at + 1].text))
            }
            _ => {}
        }
        bodies.push(body);
    }
    let (mut output, mut at, mut jump) = (Vec::new(), 0, None);
    while let Some(&token) = tokens.get(at) {
        let (text, taken) = match (&spelling(symbols, at)[..], jump) {
            ("&&", _) if is_address(symbols, at) => {
                let number =
                    labels.iter().position(|&label| label == (bodies[at], tokens[at + 1].text)).unwrap_or(0)
                        + 1;
                (format!("( ( void * ) {number} )"), 2)
            }
            ("goto", _) if spelling(symbols, at + 1) == "*" => {
                jump = Some(token);
                ("switch ( ( long ) (".into(), 2)
            }
            (";", Some(_)) => {
                let own = labels.iter().zip(1..).filter(|(label, _)| label.0 == bodies[at]);
                let cases: String = own
                    .map(|(label, number)| format!("case {number} : goto {} ; ", &symbols[label.1]))
                    .collect();
                (format!(") ) {{ {cases}default : __builtin_unreachable ( ) ; }}"), 1)
            }
            _ => {
                output.push(token);
                at += 1;
                continue;
            }
        };
        let span = jump.take_if(|_| taken == 1).unwrap_or(token).span.to(tokens[at + taken - 1].span);
        for word in text.split(' ') {
            let class = match word.as_bytes()[0] {
                b'0'..=b'9' => Class::Number,
                letter if letter.is_ascii_punctuation() && letter != b'_' => Class::Mark,
                _ => Class::Word,
            };
            output.push(Token { class, text: symbols.intern(word), span, ..token });
        }
        at += taken;
    }
    output
}
