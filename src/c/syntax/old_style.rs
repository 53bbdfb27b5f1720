//! Rewrites the function definitions of C89 as the grammar takes them: `f(a, b) char a; {` as `int f(char a, int b) {`.

use super::reader::Reader;
use super::terminal::{keyword, starts_specifiers};
use super::token::{Class, Symbol, Symbols, Token};
use super::{Environment, Remark};

/// Also gives the names of the functions that had lists of names. Their callers promote the arguments.
pub fn modernise(
    tokens: &[Token],
    symbols: &mut Symbols,
    environment: &dyn Environment,
    remarks: &mut Vec<Remark>,
) -> (Vec<Token>, Vec<Symbol>) {
    let (int, mut output, mut names) = (symbols.intern("int"), Vec::with_capacity(tokens.len()), Vec::new());
    let mut reader = Reader { rest: tokens, symbols };
    // Whether an item starts here. The braces of a `struct` do not end one.
    let mut is_first = true;
    while let Some(&token) = reader.rest.first() {
        let is_named = is_name(&token, symbols) && reader.spelling(1) == "(";
        if is_named {
            output.extend(reader.skip(1));
        }
        let taken = if matches!(reader.spelling(0), "(" | "[" | "{") {
            reader.brackets().ok()
        } else {
            Some(reader.skip(1))
        };
        let Some(taken) = taken else {
            output.extend(reader.rest);
            break;
        };
        let is_listed = is_named && is_list_of_names(taken, symbols, environment);
        let listed =
            is_listed.then(|| parameters(taken, &mut reader, Token { text: int, ..token })).flatten();
        if is_named && is_first && reader.spelling(0) == "{" {
            output.insert(output.len() - 1, Token { text: int, ..token });
            let message = format!("`{}` has no return type, so as in C89 it is `int`", &symbols[token.text]);
            remarks.extend((&symbols[token.text] != "main").then(|| Remark::warning(token.span, message)));
        }
        names.extend(listed.is_some().then_some(token.text));
        let before = output.last().map_or("", |before: &Token| &symbols[before.text]);
        is_first = &symbols[token.text] == ";" || &symbols[token.text] == "{" && (is_first || before == ")");
        output.extend(listed.as_deref().unwrap_or(taken));
    }
    (output, names)
}

fn is_name(token: &Token, symbols: &Symbols) -> bool {
    token.class == Class::Word && keyword(&symbols[token.text]).is_none()
}

fn is_list_of_names(list: &[Token], symbols: &Symbols, environment: &dyn Environment) -> bool {
    let is_right = |(at, token): (usize, &Token)| match at % 2 {
        0 => is_name(token, symbols) && !environment.is_type(&symbols[token.text]),
        _ => &symbols[token.text] == ",",
    };
    list.len() % 2 == 1 && list[1..list.len() - 1].iter().enumerate().all(is_right)
}

/// The parameters with their types, if the reader is at the declarations of these names and a body. It then takes those.
fn parameters(list: &[Token], reader: &mut Reader, int: Token) -> Option<Vec<Token>> {
    let (symbols, mut ahead) = (reader.symbols, Reader { ..*reader });
    let mut typed: Vec<Vec<Token>> =
        list.iter().skip(1).step_by(2).map(|&name| vec![Token { span: name.span, ..int }, name]).collect();
    let position = |token: &Token| list.iter().skip(1).step_by(2).position(|name| name.text == token.text);
    while ahead.spelling(0) != "{" {
        let mut specifiers = Vec::new();
        // A name with the spelling of a parameter can be a tag.
        while ahead.rest.first()?.class == Class::Word
            && (position(&ahead.rest[0]).is_none()
                || specifiers
                    .last()
                    .is_some_and(|last: &Token| matches!(&symbols[last.text], "struct" | "union" | "enum")))
        {
            specifiers.extend(ahead.skip(1));
        }
        if specifiers.iter().filter(|word| !starts_specifiers(&symbols[word.text])).count() > 2
            || specifiers.is_empty()
        {
            return None;
        }
        loop {
            let mut declarator: Vec<Token> = Vec::new();
            while !matches!(ahead.spelling(0), "," | ";") {
                declarator.extend(match ahead.spelling(0) {
                    "" | "{" | "=" | ")" | "]" | "}" => return None,
                    "(" | "[" => ahead.brackets().ok()?,
                    _ => ahead.skip(1),
                });
            }
            typed[declarator.iter().find_map(position)?] = [&specifiers[..], &declarator].concat();
            if &symbols[ahead.skip(1)[0].text] == ";" {
                break;
            }
        }
    }
    reader.rest = ahead.rest;
    let mut parameters = vec![list[0]];
    for (parameter, mark) in typed.into_iter().zip(list.iter().skip(2).step_by(2)) {
        parameters.extend(parameter.into_iter().chain([*mark]));
    }
    Some(parameters)
}
