//! C's types and declarators.

use super::super::integer::{BYTE, IntegerType, Width};
use super::super::syntax::Qualifiers;
use super::{Form, Kind, Language, Parsed, Parser, Type, literal};

const KEYWORDS: [&str; 6] = ["unsigned", "signed", "char", "short", "int", "long"];
const QUALIFIERS: [&str; 9] =
    ["const", "constexpr", "volatile", "static", "extern", "inline", "register", "PROGMEM", "__flash"];
const TAGS: [&str; 3] = ["struct", "union", "enum"];
/// The 8051 compilers' memories, which elsewhere are ordinary names.
const MEMORIES: [&str; 6] = ["code", "idata", "xdata", "__code", "__idata", "__xdata"];

fn keyword_type(words: &[&str]) -> IntegerType {
    let is_signed = !words.contains(&"unsigned");
    let exactly = |bits| IntegerType::Exactly(if is_signed { Width::Signed(bits) } else { Width::Unsigned(bits) });
    match words.iter().filter(|&&word| word == "long").count() {
        _ if words == ["char"] => IntegerType::Char,
        _ if words.contains(&"char") => exactly(8),
        _ if words.contains(&"short") => exactly(16),
        0 => IntegerType::Int { is_signed },
        1 => IntegerType::Long { is_signed },
        _ => exactly(64),
    }
}

fn library_type(name: &str) -> Option<IntegerType> {
    match name {
        "byte" | "uchar" | "uint8" | "BYTE" | "UINT8" | "U8" | "INT8U" => Some(IntegerType::Exactly(BYTE)),
        "bool" | "boolean" | "_Bool" => Some(IntegerType::Exactly(Width::Bool)),
        "word" => Some(IntegerType::Int { is_signed: false }),
        "size_t" => Some(IntegerType::Size),
        "u8" | "u16" | "u32" => literal::rust_integer_type(name),
        _ => {
            let name = name.strip_suffix("_t")?;
            let (sign, bits) = name.split_once("int").filter(|(sign, _)| matches!(*sign, "" | "u"))?;
            literal::rust_integer_type(&format!("{}{bits}", if sign == "u" { "u" } else { "i" }))
        }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn c_named_type(&self, name: &'a str) -> Option<Type<'a>> {
        match name {
            _ if self.typedefs.contains_key(name) => self.typedefs.get(name).cloned(),
            _ if KEYWORDS.contains(&name) => Some(Type::Integer(keyword_type(&[name]))),
            "void" | "float" | "double" => Some(Type::Named(name)),
            "auto" => Some(Type::Inferred),
            _ => library_type(name).map(Type::Integer),
        }
    }

    fn is_c_type_word(&self, ahead: usize) -> bool {
        let token = self.peek(ahead);
        token.is_any(&QUALIFIERS) || token.is_any(&TAGS) || self.c_named_type(token.text).is_some()
    }

    /// Whether a declaration starts this far ahead. A type that is not known shows by the name after it.
    pub(super) fn at_c_declaration(&self, ahead: usize) -> bool {
        let [first, second, third] = [0, 1, 2].map(|more| self.peek(ahead + more));
        let is_named = second.kind == Kind::Word || (second.is_any(&["*", "&"]) && third.kind == Kind::Word);
        self.is_c_type_word(ahead) || (first.kind == Kind::Word && is_named && second.line == first.line)
    }

    pub(super) fn at_c_cast(&self) -> bool {
        self.language == Language::C && self.at("(") && self.is_c_type_word(1) && !self.peek(2).is("(")
    }

    fn c_qualifiers(&mut self, qualifiers: &mut Qualifiers) {
        while self.peek(0).is_any(&QUALIFIERS) || (self.peek(0).is_any(&MEMORIES) && self.peek(1).kind == Kind::Word) {
            let word = self.next();
            qualifiers.is_static |= word.is("static");
            qualifiers.is_extern |= word.is("extern");
            qualifiers.in_flash |= word.is_any(&["PROGMEM", "__flash"]);
        }
    }

    pub(super) fn c_specifiers(&mut self) -> Parsed<(Type<'a>, Qualifiers)> {
        let (mut qualifiers, mut keywords) = (Qualifiers::default(), Vec::new());
        self.c_qualifiers(&mut qualifiers);
        while let Some(keyword) = self.eat_any(&KEYWORDS) {
            keywords.push(keyword);
            self.c_qualifiers(&mut qualifiers);
        }
        if !keywords.is_empty() {
            return Ok((Type::Integer(keyword_type(&keywords)), qualifiers));
        }
        self.eat_any(&TAGS);
        let name = self.name()?;
        self.c_qualifiers(&mut qualifiers);
        Ok((self.c_named_type(name).unwrap_or(Type::Named(name)), qualifiers))
    }

    pub(super) fn c_pointers(&mut self, mut of_type: Type<'a>, qualifiers: &mut Qualifiers) -> Type<'a> {
        if self.eat("*") {
            of_type = Type::Pointer(of_type.into());
            self.c_qualifiers(qualifiers);
        }
        if self.eat("*") { Type::Named("pointer to a pointer") } else { of_type }
    }

    /// The sizes after a name, of which the first is the outermost.
    pub(super) fn c_dimensions(&mut self, element: Type<'a>, qualifiers: &mut Qualifiers) -> Parsed<Type<'a>> {
        let (mut sizes, depth) = (Vec::new(), self.depth);
        while self.at("[") {
            self.descend()?;
            sizes.push(self.inside(|parser| (!parser.tokens.is_empty()).then(|| parser.expression()).transpose())?);
        }
        self.depth = depth;
        if self.peek(0).text.ends_with("PROGMEM") {
            self.next();
            qualifiers.in_flash = true;
        }
        Ok(sizes.into_iter().rev().fold(element, |element, size| Type::Array(element.into(), size.map(Box::new))))
    }

    pub(super) fn c_type_name(&mut self) -> Parsed<Type<'a>> {
        let (base, mut qualifiers) = self.c_specifiers()?;
        let element = self.c_pointers(base, &mut qualifiers);
        self.c_dimensions(element, &mut qualifiers)
    }

    pub(super) fn c_size_of_type(&mut self) -> Parsed<Form<'a>> {
        Ok(match self.c_type_name()? {
            Type::Integer(of_type) => Form::SizeOfType(of_type),
            _ => Form::Opaque("the size of this type is not worked out"),
        })
    }
}
