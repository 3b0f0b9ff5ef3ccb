//! The tests as JUnit XML, which most CI services show.

use crate::printout::Test;
use lcd_core::render::as_xml;

pub fn xml(suite: &str, tests: &[Test]) -> String {
    let suite = as_xml(suite);
    let case = |test: &Test| {
        let head = format!("    <testcase classname=\"{suite}\" name=\"{}\"", as_xml(&test.name));
        let Some(why) = &test.failure else { return head + "/>\n" };
        let details: Vec<String> = test.details.iter().map(|line| as_xml(line)).collect();
        format!(
            "{head}>\n      <failure message=\"{}\">{}</failure>\n    </testcase>\n",
            as_xml(why),
            details.join("\n")
        )
    };
    let failures = tests.iter().filter(|test| test.failure.is_some()).count();
    let (counts, cases) = (format!("tests=\"{}\" failures=\"{failures}\"", tests.len()), tests.iter().map(case));
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  <testsuite name=\"{suite}\" {counts}>\n\
         {}  </testsuite>\n</testsuites>\n",
        cases.collect::<String>()
    )
}
