namespace Galdist.IO.Catalogs.Meaning;

/// <summary>The words that astronomers build column names from, in lower case.</summary>
internal static class Vocabulary
{
    public static readonly string[] Names =
    [
        "name",
        "galaxy",
        "objname",
        "galaxyid",
        "galaxyname",
        "object",
        "objectname",
    ];

    /// <summary>What names a galaxy where none of <see cref="Names"/> does, the likeliest first.</summary>
    public static readonly string[] OtherNames =
    [
        "host",
        "hostgalaxy",
        "hostname",
        "gal",
        "galname",
        "mainid",
        "pgc",
        "target",
        "id",
        "objid",
        "ngc",
        "ugc",
        "vcc",
        "fcc",
        "cid",
    ];

    /// <summary>Longer names come before those that they start with.</summary>
    public static readonly string[] Moduli =

        [
            "distancemodulus",
            "distancemod",
            "distmodulus",
            "distmod",
            "modulus",
            "dmod",
            "modc",
            "mod",
            "mm",
            "mu",
            "dm",
        ],
        Distances = ["distance", "dist", "dis", "d"];

    /// <summary>What follows a quantity and changes nothing: "(m-M)0", "D_helio".</summary>
    public static readonly string[] Plain = ["", "0", "o", "true", "hel", "helio", "sun", "heliocentric"];

    public static readonly string[] Averages =
    [
        "best",
        "av",
        "avg",
        "ave",
        "average",
        "mean",
        "wmean",
        "wavg",
        "weighted",
        "weightedmean",
        "median",
        "adopted",
        "adopt",
        "final",
        "comb",
        "combined",
        "all",
    ];

    /// <summary>The last word of one end of an interval: "D_TRGB_lower".</summary>
    public static readonly string[] Bounds = ["lower", "upper", "lo", "hi", "low", "high", "min", "max", "16", "84"];

    /// <summary>After "mu" these make a surface brightness or a proper motion.</summary>
    public static readonly string[] NotOfModulus =
    [
        "e",
        "eff",
        "b",
        "v",
        "r",
        "i",
        "g",
        "k",
        "25",
        "ra",
        "dec",
        "alpha",
        "delta",
        "α",
        "δ",
        "max",
    ];

    public static readonly string[] MethodWords = ["method", "methods", "meth", "indicator", "technique"],
        ReferenceWords = ["reference", "references", "ref", "refs", "refcode", "bibcode", "bibref"];

    /// <summary>Columns that cannot have an error, and so may stand between a value and its own.</summary>
    public static readonly string[] Labels =
    [
        "note",
        "notes",
        "comment",
        "comments",
        "year",
        "flag",
        "flags",
        "band",
        "filter",
    ];

    /// <summary>The canonical name of the method that a word stands for, if it is of that kind; or null.</summary>
    public static string? Method(string word, MethodKind kind = MethodKind.Direct) =>
        MethodTable.Standard.FindWord(word) is MethodEntry entry && entry.Kind == kind ? entry.Name : null;
}
