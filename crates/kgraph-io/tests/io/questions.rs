//! Tables that can be read in more than one way: each is read right, or asked about.

use kgraph_io::join_node_table;

use crate::answers::{assert_asks, given, note, read_with};
use crate::support::*;

#[test]
fn totals_are_known_by_their_sums() {
    let square = ",p,q,r,Summe\np,0,2,1,3\nq,4,0,3,7\nr,0,5,0,5\nSumme,4,7,4,15\n";
    assert_eq!(given(square, ""), "p>q, p>r, q>p, q>r, r>q");
    assert!(note(square, "", "skipped-totals").contains("a row and a column"));
    assert_eq!(read_with(square, "‹totals = false›").unwrap().network.nodes.len(), 4);
    let table = "host,tick,flea,All\nfox,2,0,2\nhare,1,3,4\nvole,0,1,1\nAll,3,4,7\n";
    assert_eq!(given(table, ""), "flea-hare, flea-vole, fox-tick, hare-tick");
    assert_eq!(given("from,to,n\np,q,2\nq,r,3\nTotal,,5\n", ""), "p-q, q-r");
}

#[test]
fn totals_that_do_not_add_up_are_asked_about() {
    let table = ",tick,flea,mite,Total\nfox,2,0,0,9\nhare,1,3,0,9\nvole,0,0,1,9\n";
    assert_asks(table, "", &["‹totals = true›", "‹totals = false›"]);
    assert_eq!(given(table, "‹totals = true›"), "flea-hare, fox-tick, hare-tick, mite-vole");
}

#[test]
fn nominations_are_arcs_from_each_row() {
    let text = "pupil,age,pick1,pick2,pick3\n1,9,2,4,\n2,8,1,,\n3,9,1,2,4\n4,9,,,\n5,7,3,,\n";
    assert_eq!(given(text, ""), "1>2, 1>4, 2>1, 3>1, 3>2, 3>4, 5>3");
    assert_eq!(
        read_with(text, "").unwrap().network.nodes.attribute_names().collect::<Vec<_>>(),
        ["age"]
    );
}

#[test]
fn a_log_with_many_flags_is_asked_about() {
    let mut text = String::from("hall,speaker,hearer,a,b,c,d,e,f,g,h,i,j\n");
    for (row, pair) in
        ["1,2", "2,3", "3,4", "4,5", "5,1", "1,3", "2,4", "3,1", "4,2", "1,2"].iter().enumerate()
    {
        let flags = Vec::from_iter((0..10).map(|flag| u8::from(flag == row).to_string()));
        text += &format!("8,{pair},{}\n", flags.join(","));
    }
    assert_asks(&text, "", &["‹source-column = 2› ‹target-column = 3›"]);
}

#[test]
fn several_columns_of_names_are_listed_with_their_values() {
    let diet = "lake,family,eater,food,group,share\nx,Perch,ruffe,midge,fly,0.5\nx,Perch,ruffe,snail,mollusc,0.5\n\
                x,Perch,zander,midge,fly,0.1\nx,Perch,zander,smelt,fish,0.9\nx,Carp,bream,snail,mollusc,1\n";
    assert_asks(
        diet,
        "",
        &["3 `eater` (`ruffe`, `zander`, `bream`)", "Read `eater` to `food` with"],
    );
    // One lake would give a star, and each eater has one family.
    let message = refusal(diet).to_string();
    assert!(
        !message.contains("`lake` to") && !message.contains("`family` to `eater`"),
        "{message}"
    );
}

#[test]
fn times_of_day_and_missing_values_are_no_nodes() {
    let visits = "No,Bird,Came,Left,Tree\n1,tit,7:40,8:00,oak\n2,jay,7:10,7:40,elm\n3,tit,8:00,8:20,elm\n\
                  4,NA,8:20,8:40,NA\n5,wren,7:10,7:40,oak\n";
    assert_asks(
        visits,
        "",
        &["Read `Bird` to `Tree` with ‹source-column = 2› ‹target-column = 5›"],
    );
    assert_eq!(
        given(visits, "‹source-column = Bird› ‹target-column = Tree›"),
        "elm-jay, elm-tit, oak-tit, oak-wren"
    );
    assert_eq!(given("1 2\nNA 2\n2 3\n", ""), "1-2, 2-3");
    assert_eq!(given("from,to\nZA,NA\nNA,BW\n", ""), "BW-NA, NA-ZA");
}

#[test]
fn several_columns_of_numbers_are_listed_with_their_values() {
    let routes = "stop1,stop2,route,time\n1,2,30,4\n2,3,30,1\n2,4,31,2\n";
    assert_asks(
        routes,
        "‹edge-weights›",
        &["‹weight-column›", "3 `route` (`30`, `31`)", "4 `time`"],
    );
    assert_eq!(given(routes, "‹weight-column = time›"), "1-2 4, 2-3 1, 2-4 2");
    let far_right =
        "p\tq\tchem\tleft\t6\nq\tr\tgap\tleft\t2\nr\tp\tchem\tright\t3\np\tq\tchem\tright\t1\n";
    assert_eq!(given(far_right, "‹edge-weights›"), "p-q 7, p-r 3, q-r 2");
}

#[test]
fn a_list_of_every_pair_is_a_matrix() {
    let two = "ego,alter,likes,helps\np,q,1,0\np,r,0,1\nq,p,1,0\nq,r,1,0\nr,p,0,0\nr,q,0,1\n";
    assert_asks(two, "", &["every pair", "3 `likes`", "4 `helps`"]);
    assert_eq!(given(two, "‹weight-column = likes›"), "p>q 1, q>p 1, q>r 1");
    let melted =
        "Var1,Var2,value\np,p,NA\np,q,3\np,r,0\nq,p,3\nq,q,NA\nq,r,2\nr,p,0\nr,q,2\nr,r,NA\n";
    assert_eq!(given(melted, ""), "p-q, q-r");
    assert_eq!(given(melted, "‹edge-weights›"), "p-q 3, q-r 2");
    let sides = "host,pest,seen\nfox,tick,TRUE\nfox,flea,FALSE\nhare,tick,FALSE\nhare,flea,FALSE\nvole,tick,TRUE\nvole,flea,TRUE\n";
    assert_eq!(given(sides, ""), "flea-vole, fox-tick, tick-vole, hare");
    assert_eq!(column(&load(sides).network, "mode"), "1 2 2 1 1");
    assert_asks("p q 2\nq p 0\nq r 1\n", "‹edge-weights›", &["‹direction = directed›"]);
}

#[test]
fn headings_that_imply_a_direction_get_a_note() {
    assert!(note("caller,callee\np,q\nq,r\n", "", "assumed-undirected").contains("`caller`"));
    assert!(load("source,target\np,q\nq,r\n").notes.is_empty());
}

#[test]
fn one_filled_triangle_is_undirected_or_asked_about() {
    let upper =
        |gap: &str| ",p,q,r,s\np,1,2,3,4\nq,_,1,5,6\nr,_,_,1,7\ns,_,_,_,1\n".replace('_', gap);
    let complete = "p-q, p-r, p-s, q-r, q-s, r-s";
    assert_eq!(given(upper(""), ""), complete);
    assert_eq!(given(upper("NA"), ""), complete);
    assert_asks(upper("0"), "", &["‹direction = undirected›", "‹direction = directed›"]);
}

#[test]
fn rows_and_columns_that_differ_are_joined_by_label_on_request() {
    let cells = ",2,3,4\n1,1,0,0\n2,0,1,1\n3,0,0,1\n";
    assert_eq!(given(format!("source{cells}"), ""), "1>2, 2>3, 2>4, 3>4");
    assert_asks(cells, "", &["‹two-mode = false›"]);
    assert_eq!(given(cells, "‹two-mode = false›"), "1>2, 2>3, 2>4, 3>4");
}

#[test]
fn a_point_that_may_mark_thousands_is_asked_about() {
    let table = ";tick;flea;mite\nfox;20;0;0\nhare;0;2.400;0\n";
    assert_asks(table, "‹edge-weights›", &["`2.400`", "‹decimal = comma› for thousands"]);
    assert_eq!(given(table, "‹edge-weights› ‹decimal = comma›"), "flea-hare 2400, fox-tick 20");
    assert_eq!(given(table, "‹edge-weights› ‹decimal = point›"), "flea-hare 2.4, fox-tick 20");
    assert_eq!(given("p q 2.400\nq r 1.000\n", "‹edge-weights›"), "p-q 2.4, q-r 1");
    assert_asks("p;q;2.5\n", "‹edge-weights› ‹decimal = comma›", &["does not fit"]);
}

#[test]
fn a_decimal_comma_shows_that_a_point_marks_thousands() {
    let mut network = load("p q\nq r\n").network;
    let table = "id;income\np;7,5\nq;2.400\nr;12\n";
    join_node_table(&mut network, table.as_bytes(), "-", &Default::default()).unwrap();
    assert_eq!(column(&network, "income"), "7,5 2400 12");
}

#[test]
fn slips_do_not_turn_nominations_or_totals_into_nodes() {
    let gaps = "id,pick1,pick2,pick3\n1,,2,4\n2,1,,3\n3,,,4\n4,1,2,\n5,,3,\n";
    assert_asks(gaps, "", &["‹format = adjlist›"]);
    let remarks = ",p,q,r,All,remark\np,0,2,1,3,dry\nq,4,0,3,7,wet\nr,0,5,0,5,wet\nAll,4,7,4,15,\n";
    assert_eq!(given(remarks, ""), "p>q, p>r, q>p, q>r, r>q");
    assert_asks(remarks.replace("15", "16"), "", &["‹totals = true›"]);
    let trailing = "host,tick,flea,\nfox,2,0,\nhare,0,3,\nvole,0,1,\n";
    assert_eq!(given(trailing, "‹format = matrix›"), "flea-hare, flea-vole, fox-tick");
}

#[test]
fn surveys_with_codes_or_other_headings_are_offered_as_nominations() {
    let coded = "id,f1,f2,f3\n11,12,13,99\n12,11,99,99\n13,14,12,11\n14,99,99,99\n";
    let worded =
        "Name,Year,Best friend,Next friend\n11x,5,12x,13x\n12x,5,11x,\n13x,6,14x,12x\n14x,6,,\n";
    for text in [coded, worded] {
        assert_asks(text, "", &["‹format = adjlist›"]);
        assert_eq!(read_with(text, "‹format = adjlist›").unwrap().network.nodes.len(), 4);
    }
}

#[test]
fn the_headers_that_pandas_gives_a_stacked_table_are_no_edge() {
    for header in ["host,pest,0", ",,0"] {
        let text = format!("{header}\nH1,P1,2\nH1,P2,0\nH2,P1,1\nH2,P2,4\nH3,P1,0\nH3,P2,1\n");
        assert_eq!(given(text, ""), "H1-P1, H2-P1, H2-P2, H3-P2", "{header}");
    }
}

#[test]
fn totals_without_labels_need_both_a_row_and_a_column() {
    let text = "0 2 1 3\n4 0 3 7\n0 5 0 5\n4 7 4 15\n";
    assert_eq!(given(text, "‹format = matrix›"), "1>2, 1>3, 2>1, 2>3, 3>2");
}

#[test]
fn numbered_edges_with_small_weights_are_no_survey() {
    let text = "id,u,v,n\n1,2,3,4\n2,3,4,1\n3,4,1,2\n4,1,2,3\n";
    assert_eq!(given(text, ""), "1-2, 1-4, 2-3, 3-4");
}
