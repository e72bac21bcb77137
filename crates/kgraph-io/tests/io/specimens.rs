//! One small file for each way of writing a graph, with what it must give.

use kgraph_io::InputFormat::{self, *};

const NAMED: &str = "Bo-Cy, Bo-Zoë, Cy-Di, Cy-Zoë";
const ARCS: &str = "Bo>Cy, Cy>Di, Zoë>Bo";

pub(crate) const SPECIMENS: &[(InputFormat, &str, &str)] = &[
    (EdgeList, "# Nodes: 4 Edges: 4\nZoë\tBo\nBo\tCy\nCy\tZoë\nCy\tDi\n", NAMED),
    (EdgeList, "Source,Target,Weight\n\"Zoë\",Bo,1\nBo,Cy,2.5\nCy,Zoë,1\nCy,Di,1\n", NAMED),
    (EdgeList, "% asym unweighted\n% 2 3 3\n1 2\n3 2\n", "1>2, 3>2"),
    (EdgeList, "% bip unweighted\n1 1\n1 2\n2 1\n", "L1-R1, L1-R2, L2-R1"),
    (Matrix, ";Zoë;Bo;Cy;Di\nZoë;0;1;0,5;0\nBo;1;0;1;0\nCy;0,5;1;0;1\nDi;0;0;1;0\n", NAMED),
    (Matrix, "Zoë Bo Cy Di\nZoë 0 1 0 0\nBo 0 0 1 0\nCy 0 0 0 1\nDi 0 0 0 0\n", ARCS),
    (Matrix, "Zoë,Bo,Cy,Di\n0,1,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", ARCS),
    (Matrix, "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", "1-2, 2-3, 4"),
    (AdjacencyList, "Zoë Bo Cy\nBo Cy\nCy Di\nDi\n", NAMED),
    (AdjacencyList, "Zoë: Bo, Cy\nBo: Zoë, Cy\nCy: Zoë, Bo, Di\nDi: Cy\n", NAMED),
    (
        MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n% c\n4 4 2\n1 2 .5\n3 2 1\n",
        "1>2, 3>2, 4",
    ),
    (
        MatrixMarket,
        "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n2\n0\n",
        "1-2, 2-3",
    ),
    (MatrixMarket, "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n", "L1-R1, R2"),
    (Metis, "% c\n4 2 11\n5 2 1\n5 1 1 3 7\n5 2 7\n9\n", "1-2, 2-3, 4"),
    (AdjacencyList, "# c\nZoë 2\nBo {}\nCy {'weight': 2}\nBo 1\nCy {}\nCy 1\nDi {}\nDi 0\n", NAMED),
    (Lgl, "# Zoë\nBo 2\nCy 1\n# Bo\nCy 0.5\n# Cy\nDi 1\n", NAMED),
    (Dimacs, "c a path\np edge 4 2\ne 1 2\ne 3 2\n", "1-2, 2-3, 4"),
    (Dimacs, "p sp 3 1\na 2 1 40\n", "2>1, 3"),
    (
        Dot,
        "// c\nstrict digraph g {\n  Zoë [shape=box]\n  Zoë -> Bo -> \"Cy\" [w=2];\n  Cy -> \
         {Di}\n}\n",
        ARCS,
    ),
    (Graph6, ">>graph6<<Eg_?\n", "0-1, 0-4, 1-2, 3, 5"),
    (Graph6, ">>sparse6<<:Ea[B\n", "0-1, 0-4, 1-2, 3, 5"),
    (Graph6, ">>digraph6<<&AG\n", "1>0"),
    (Sif, "Zoë pp Bo Cy\nBo pd Cy\nCy pp Di\n", NAMED),
    (
        Pajek,
        "*Vertices 4\n1 \"Zoë\" 0.1 0.2\n2 Bo\n3 \"Cy\"\n4 \"Di\"\n*Arcs\n*Edges\n1 2 2\n2 \
         3\n*Edgeslist\n3 1 4\n",
        NAMED,
    ),
    (Pajek, "*Vertices 3 1\n*Matrix\n1 0\n", "1-2, 3"),
    (Dl, "DL n=4\nformat = edgelist1\nlabels embedded\ndata:\nZoë Bo 2\nbo Cy\nCy Di\n", ARCS),
    (
        Dl,
        "dl n=4 format=lowerhalf diagonal=absent\nlabels:\nZoë,Bo\nCy \"Di\"\ndata:\n1\n1 1\n0 0 \
         1\n",
        NAMED,
    ),
    (Dl, "dl nr=2, nc=2\nrow labels:\na b\ncolumn labels:\nx y\ndata:\n1 0\n0 1\n", "a-x, b-y"),
    (
        Gml,
        "Creator \"x\"\ngraph [ directed 1 # arcs\n node [ id 7 label \"Zo&euml;\" graphics [ x 1 \
         ] ]\nedge [ source 7 target 8 value 2 ]\n node [ id 8 label \"Bo\" ]\n]\n",
        "Zoë>Bo",
    ),
    (
        GraphMl,
        "<?xml version=\"1.0\"?>\n<graphml>\n<key id=\"k\" for=\"node\" \
         attr.name=\"age\"><default>3</default></key>\n<graph edgedefault=\"directed\">\n<node \
         id=\"Zoë\"><data key=\"k\">4</data></node>\n<node id=\"Bo\"/>\n<edge source=\"Zo&#235;\" \
         target=\"Bo\"/>\n</graph>\n</graphml>\n",
        "Zoë>Bo",
    ),
    (
        Gexf,
        "<gexf>\n<graph defaultedgetype=\"directed\">\n<attributes class=\"node\"><attribute \
         id=\"0\" title=\"age\"><default>3</default></attribute></attributes>\n<nodes><node \
         id=\"0\" label=\"Zoë\"><attvalues><attvalue for=\"0\" \
         value=\"4\"/></attvalues></node>\n<node id=\"1\" label=\"Bo\"/></nodes>\n<edges><edge \
         source=\"0\" target=\"1\"/></edges>\n</graph>\n</gexf>\n",
        "Zoë>Bo",
    ),
    (
        Json,
        "{\"directed\": true,\n\"nodes\": [{\"id\": \"Zoë\", \"age\": 4}, {\"id\": \"Bo\", \
         \"age\": 3, \"x\": NaN}],\n\"links\": [{\"source\": \"Zoë\", \"target\": \"Bo\", \
         \"weight\": 2}]}\n",
        "Zoë>Bo",
    ),
];
