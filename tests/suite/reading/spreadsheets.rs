//! Lists of weights as spreadsheets and people write them.

use std::io::Write;

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use serde_json::Value;

use super::{booklet, warnings};
use crate::bad_files::says;
use crate::support::{Yard, near, number};

fn with(list: impl AsRef<[u8]>) -> Yard {
    booklet("").with("list", list)
}

pub(super) fn imported(list: impl AsRef<[u8]>, flags: &str) -> Value {
    let yard = with(list);
    yard.job("import", "", &format!("{} {flags}", yard.path("list").display()))
}

/// The tonnes that are added.
pub(super) fn tonnes(list: impl AsRef<[u8]>, flags: &str) -> f64 {
    number(&imported(list, flags)["result"]["deadweight"])
}

pub(super) fn refusal(list: impl AsRef<[u8]>) -> String {
    let yard = with(list);
    let (status, text) = yard.printed("import", "", yard.path("list").to_str().unwrap());
    assert_eq!(status, 2, "{text}");
    text
}

#[test]
fn no_row_vanishes_and_no_total_is_counted() {
    let lists = [
        "name,weight,lcg,vcg\n#1 bay,600,40,7\n# typed by hand\n#2 bay,400,20,7",
        "Item,Quantity,Weight,LCG,VCG\nCars,400,2.5,50,9",
        "Item,Qty,Weight,LCG,VCG\nCars,40,600,50,9\nVans,10,400,50,9\nTotal,50,1000,50,9",
        "Item Name,Quantity,Unit Mass tonne,Total Mass tonne,Long. Arm m,Trans. Arm m,Vert. Arm m,Total FSM tonne.m,FSM Type\n\
         Lightship,1,7000,7000,50,0,6,0,User Specified\nCars,400,2.5,1000,50,0,9,0,User Specified\nTotal Loadcase,,,8000,50,0,6.4,0,\nFS correction,,,,,,0.1,,",
        "Item,Weight,LCG,VCG\nSteel,600,50,2\nPaper,400,50,4\nDWT,1000,50,2.8",
        "Item,Weight,LCG,VCG\nСталь,600,50,2\nИтого,600,50,2\n钢卷,400,50,4\n合计,1000,50,2.8",
        "Item,Weight,LCG,VCG\nSteel,600,50,2\n,400,50,4\n,1000,50,2.8",
        "name\tweight\tlcg\tvcg\nCoils\t100\t30\t3\n\"\t500\t20\t\"\n\"\t400\t40\t7",
        "name,weight,lcg,vcg\n\"40 ft flat,900,30,7\nPipes,95,30,7\nPump 6\",5,30,3",
        "Item,Weight,LCG,VCG\nLanded,(20),60,9\nLanded too,15-,40,12\nWide,１０３５,60,9",
        "Item,Weight (lbs),LCG (ft),VCG (ft)\nPipes,2204622.62,160,6",
        "Item,Weight,LCG,VCG\nON DECK\nLogs,1000,50,11",
    ];
    for list in lists {
        println!("{list}");
        near(tonnes(list, ""), 1000.0, 1e-4);
    }
}

#[test]
fn a_column_that_may_change_the_result_must_be_named_or_ignored() {
    let list = "Item,Weight,LCG,VCG,Off centre y\nPump,1000,50,9,2";
    says(&refusal(list), &["`Off centre y`", "columns = { tcg = ", "ignore = "]);
    near(number(&imported(list, "--columns tcg=E")["result"]["tcg"]), 0.25, 1e-9);
    near(number(&imported(list, "--ignore E")["result"]["tcg"]), 0.0, 1e-9);
    says(
        &warnings(&imported("Item,Weight,LCG,VCG,Value\nPump,1000,50,9,2", "")),
        &["`value` is not used"],
    );
    says(&refusal("Item,Weight (LT),LCG (ft),VCG\nPump,1000,160,9"), &["`VCG`", "its unit"]);
}

#[test]
fn import_takes_a_tables_options() {
    let list = "Ladung;Gewicht;X;Z\nRohre;1,000;160;20\nAlt;5,000;160;20";
    near(
        tonnes(
            list,
            "--columns name=Ladung,weight=B,lcg=X,vcg=4 --units us --decimal point --skip 3",
        ),
        1016.047,
        1e-3,
    );
    let fsm = imported("Item,Weight (LT),LCG (ft),VCG (ft),FSM (ft-LT)\nFuel,300,160,6,900", "");
    near(number(&fsm["result"]["fsm"]), 278.72, 0.01);
}

#[test]
fn names_are_read_in_their_code_page_and_the_guess_is_named() {
    let pages = [
        (encoding_rs::WINDOWS_1251, "Трубы стальные"),
        (encoding_rs::SHIFT_JIS, "鋼材コイル"),
        (encoding_rs::GBK, "第一舱的钢卷和备件"),
        (encoding_rs::EUC_KR, "철강 코일과 예비 부품"),
    ];
    for (page, name) in pages {
        let found = imported(page.encode(&format!("Item,Weight,LCG,VCG\n{name},120,60,9")).0, "");
        says(found["lines"][0].as_str().unwrap(), &[name]);
        says(&warnings(&found), &[page.name(), "`encoding`"]);
    }
    let short = encoding_rs::GBK.encode("Item,Weight,LCG,VCG\n钢卷,120,60,9").0;
    says(imported(short, "--encoding gbk")["lines"][0].as_str().unwrap(), &["钢卷"]);
}

/// Three rows of 200 t with their TCGs left blank, as `change` leaves them.
fn sheet(change: impl FnOnce(&mut Worksheet) -> &mut Worksheet) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["name", "weight", "lcg", "vcg", "tcg"]).unwrap();
    for row in 1..=3 {
        sheet.write(row, 0, format!("Box {row}")).unwrap().write_row(row, 1, [200, 50, 5]).unwrap();
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn merged(column: u16, value: f64) -> Vec<u8> {
    sheet(|sheet| {
        sheet
            .merge_range(1, column, 3, column, "", &Format::new())
            .unwrap()
            .write(1, column, value)
            .unwrap()
    })
}

#[test]
fn what_a_workbook_does_not_hold_as_a_plain_number() {
    says(
        &refusal(sheet(|sheet| sheet.write_formula(2, 4, "=2+3").unwrap())),
        &["line 3", "none was saved with this formula"],
    );
    let saved =
        sheet(|sheet| sheet.write_formula(2, 4, "=2+3").unwrap().set_formula_result(2, 4, "5"));
    near(number(&imported(saved, "")["result"]["tcg"]), 1000.0 / 7600.0, 1e-9);
    near(number(&imported(merged(4, 6.0), "")["result"]["tcg"]), 3600.0 / 7600.0, 1e-9);
    says(&refusal(merged(1, 600.0)), &["line 3", "line 4", "merged"]);
    let date = ExcelDateTime::from_ymd(2026, 5, 12).unwrap();
    says(
        &refusal(sheet(|sheet| {
            sheet.write_with_format(1, 1, &date, &Format::new().set_num_format("dd.mm")).unwrap()
        })),
        &["line 2", "a date"],
    );
    let hidden = imported(sheet(|sheet| sheet.set_row_hidden(2).unwrap()), "");
    near(number(&hidden["result"]["deadweight"]), 600.0, 1e-9);
    says(&warnings(&hidden), &["line 3 is hidden"]);
    says(&refusal("name,weight,lcg,vcg\nBox,#REF!,#REF!,5"), &["formula has failed"]);
}

fn ods(rows: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let words = |text: &str| {
        format!(
            "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
        )
    };
    let header = ["name", "weight", "lcg", "vcg"].map(words).concat();
    write!(zip, "<office:document-content><table:table table:name='S'><table:table-row>{header}</table:table-row>{rows}</table:table></office:document-content>").unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn an_ods_file_is_read_by_the_cells_that_it_has() {
    let figure = |value: u32, more: &str| {
        format!("<table:table-cell office:value-type='float' office:value='{value}' {more}/>")
    };
    let name = "<table:table-cell><office:annotation><text:p>a note</text:p></office:annotation><text:p>Nuts &amp; bolts</text:p></table:table-cell>";
    let rows = format!(
        "<table:table-row>{name}{}{}{}</table:table-row><table:table-row table:visibility='collapse'>{name}{}<table:covered-table-cell/></table:table-row>\
         <table:table-row table:number-rows-repeated='900000'><table:table-cell table:number-columns-repeated='1000'/></table:table-row>\
         <table:table-row><table:table-cell table:number-columns-repeated='1000'/>{name}</table:table-row>",
        figure(600, ""),
        figure(50, ""),
        figure(8, "table:number-rows-spanned='2'"),
        figure(50, "table:number-columns-repeated='2'"),
    );
    let found = imported(ods(&rows), "");
    near(number(&found["result"]["kg"]), (42_000.0 + 650.0 * 8.0) / 7650.0, 1e-9);
    says(found["lines"][1].as_str().unwrap(), &["Nuts & bolts: 50.0 t", "HIDDEN"]);
    let endless = format!(
        "<table:table-row table:number-rows-repeated='1000000'>{}</table:table-row>",
        figure(1, "table:number-columns-repeated='1000'")
    );
    says(&refusal(ods(&endless)), &["over the limit"]);
}

#[test]
fn a_unit_or_a_side_that_only_a_format_shows_is_read() {
    let shown = |column: u16, value: f64, format: &str| {
        let format = Format::new().set_num_format(format);
        imported(sheet(|sheet| sheet.write_with_format(1, column, value, &format).unwrap()), "")["result"].clone()
    };
    near(number(&shown(1, 850.0, "0\" kg\"")["deadweight"]), 400.85, 1e-9);
    near(number(&shown(1, 850.0, "0\" t\"")["deadweight"]), 1250.0, 1e-9);
    near(number(&shown(4, 3.8, "0.00\\ \\P")["tcg"]), -0.1, 1e-9);
    near(number(&shown(4, -3.8, "0.0\" P\";0.0\" S\"")["tcg"]), 0.1, 1e-9);
}

#[test]
fn a_column_of_words_or_counts_that_changes_the_weights_is_refused() {
    for (heading, cell) in [
        ("No. of units", "4"),
        ("Side", "P"),
        ("Unit", "kg"),
        ("Load/Disch", "Disch"),
        ("Dens. @15C", "0.99"),
    ] {
        let list = format!("Item,{heading},Weight,LCG,VCG,TCG\nBox,{cell},25,50,6,3");
        says(&refusal(list), &[heading]);
    }
    assert_eq!(tonnes("Item,Qty,Weight,LCG,VCG,Moment\nCars,4,100,50,6,600", ""), 100.0);
    says(&refusal("Item,Laden,LCG,VCG\nBox,25,50,6"), &["has no `weight`"]);
}

#[test]
fn a_tank_may_be_called_empty_or_full() {
    let yard = Yard::of("bulk-carrier").with("list", "Tank,Sounding\nFP,Full\nDB1P,MT\n");
    let found =
        yard.job("import", "[tanks]\nDB1P = { percent = 50 }", yard.path("list").to_str().unwrap());
    let percent = |id: &str| {
        let tanks = found["result"]["tanks"].as_array().unwrap();
        tanks.iter().find(|tank| tank["id"] == id).map_or(0.0, |tank| number(&tank["percent"]))
    };
    assert_eq!([percent("FP"), percent("DB1P")], [100.0, 0.0]);
}
