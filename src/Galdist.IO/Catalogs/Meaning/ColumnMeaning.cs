using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

internal enum Role
{
    Other,
    Name,
    Value,
    Error,
    Method,
    Reference,

    /// <summary>CDS's "l_": a limit.</summary>
    Limit,

    /// <summary>CDS's "n_" and "f_": a note, which may be the method.</summary>
    Note,

    /// <summary>Any other column that cannot have an error.</summary>
    Label,
}

/// <summary>What one column could be, judged by itself: by its name, its unit and its UCD.</summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="Column">The column.</param>
/// <param name="Role">What it holds.</param>
/// <param name="Stem">What it is, or is about: "mutrgb" for both "mu_TRGB" and "e_mu_TRGB", and "" for "err".</param>
internal sealed record ColumnMeaning(int Index, Column Column, Role Role, string Stem)
{
    private static readonly string[] OtherUcds =
        ["phot.mag.sb", "pos.pm", "phys.size", "phys.angsize", "pos.cartesian"],
        OtherDescriptions = ["surface brightness", "projected", "diameter", "separation"];

    /// <summary>The modulus or the distance that the stem names, if it names one.</summary>
    public Quantity? Quantity { get; private init; }

    /// <summary>The unit that it states, if a modulus, a distance or an error could have that.</summary>
    public Unit? Unit { get; private init; }

    /// <summary>Whether it states some other unit, such as km/s.</summary>
    public bool HasForeignUnit { get; private init; }

    /// <summary>What the name of an error says.</summary>
    public ErrorName? Error { get; private init; }

    public string Quoted => TableReader.Quote(Column.Header);

    /// <summary>
    /// Whether it starts as CDS marks a limit, a note, a flag or a reference. So do "r_h" and "f_gas".
    /// </summary>
    public bool IsCdsLabel => Column.Header is ['l' or 'n' or 'f' or 'r', '_', _, ..] && Stem.Length > 0;

    /// <summary>Whether it has no known role, but its name speaks of a distance, as "ziDist" does.</summary>
    public bool HintsAtDistance =>
        this is { Role: Role.Other, Error: null, HasForeignUnit: false, IsCdsLabel: false }
        && HeaderWords.Of(Column) is var words
        && (
            words is [_, .., "dm" or "mu"]
            || words.Exists(word => Array.Exists(["dist", "distance", "distmod", "modulus"], word.EndsWith))
        );

    public static ColumnMeaning Of(Column column, int index)
    {
        List<string> words = HeaderWords.Of(column);
        Unit? stated = Unit.Parse(column.Unit),
            named = TakeUnit(words);
        var meaning = new ColumnMeaning(index, column, Role.Other, string.Concat(words))
        {
            Unit = stated ?? named,
            HasForeignUnit = column.Unit is not null && stated is null && !HeaderWords.IsRemark(column),
        };
        string ucd = column.Ucd?.ToLowerInvariant() ?? "";
        return meaning.AsLabel(words) ?? meaning.AsError(words) ?? meaning.AsValue(words, ucd) ?? meaning.ByUcd(ucd);
    }

    public bool Describes(string words) =>
        Column.Description?.Contains(words, StringComparison.OrdinalIgnoreCase) == true;

    private static Unit? TakeUnit(List<string> words)
    {
        // "Dmpc" and "distkpc" run their unit on.
        if (words is [.., [_, .., 'm' or 'k', 'p', 'c'] last])
        {
            words[^1] = last[..^3];
            words.Add(last[^3..]);
        }

        // "mag" is a name as often as a unit.
        int at = words.FindIndex(word => word is not ("mag" or "magnitude" or "pc") && Unit.Word(word) is not null);
        at = at < 0 && words is [_, .., "mag" or "pc"] ? words.Count - 1 : at;
        Unit? unit = at < 0 ? null : Unit.Word(words[at]);
        if (unit is not null)
        {
            words.RemoveAt(at);
        }

        return unit;
    }

    private static bool Take(List<string> words, string[] any) => words.RemoveAll(any.Contains) > 0;

    private ColumnMeaning About(Role role, List<string> words) =>
        this with
        {
            Role = role,
            Stem = string.Concat(words),
            Quantity = Quantity.Parse(words),
        };

    private ColumnMeaning? AsLabel(List<string> words)
    {
        if (Vocabulary.Names.Contains(Column.Key) || Vocabulary.OtherNames.Contains(Column.Key))
        {
            return this with { Role = Role.Name };
        }

        List<string> rest = [.. words];
        return Take(rest, Vocabulary.MethodWords) ? About(Role.Method, rest.FindAll(word => word != "measurement"))
            : Take(rest, Vocabulary.ReferenceWords) ? About(Role.Reference, rest)
            : IsCdsLabel
                ? About(
                    Column.Header[0] == 'l' ? Role.Limit
                        : Column.Header[0] == 'r' ? Role.Reference
                        : Role.Note,
                    words[1..]
                )
            : Take(rest, ["limit", "lim"]) ? About(Role.Limit, rest)
            : Take(rest, Vocabulary.Labels) ? About(Role.Label, rest)
            : null;
    }

    private ColumnMeaning? AsError(List<string> words)
    {
        if (ErrorName.Parse(Column, words) is not ErrorName error)
        {
            return null;
        }

        Unit? described =
            Describes("percent") ? Unit.Word("percent")
            : Describes("fractional") || Describes("relative") ? Unit.Word("fraction")
            : null;
        return About(Role.Error, error.About) with { Error = error, Unit = Unit ?? described };
    }

    private ColumnMeaning? AsValue(List<string> words, string ucd)
    {
        // A modulus may be "from surface brightness fluctuations", and a distance an "angular diameter distance".
        bool isOther =
            Array.Exists(OtherDescriptions, Describes)
            && !Describes("modul")
            && !Describes("fluctuation")
            && !Describes("diameter distance");
        if (
            isOther
            || HasForeignUnit
            || Array.Exists(OtherUcds, other => ucd.StartsWith(other, StringComparison.Ordinal))
            || (words.Count > 1 && Vocabulary.Bounds.Contains(words[^1]))
        )
        {
            return null;
        }

        bool isLog = words is ["log" or "log10", _, ..] or ["logd" or "logdist"];
        Quantity? byName = isLog ? Quantity.Parse(words is [_, _, ..] ? words[1..] : ["d"]) : Quantity.Parse(words);
        bool isModulus = ucd.StartsWith("phot.mag.distmod", StringComparison.Ordinal);
        Quantity? quantity = (byName, Unit) switch
        {
            (not null, { Dimension: Dimension.Magnitude }) => byName with { IsModulus = true },
            (not null, _) => byName,
            (null, { IsDistance: true }) when words.Count == 0 => new(false, Standing.Plain),
            _ when isModulus || Unit?.IsDistance == true => Vocabulary.Method(Stem) is string method
                ? new(isModulus, Standing.ByMethod, method)
                : new(isModulus, Standing.Unknown),
            _ => null,
        };
        Unit? unit =
            isLog && Unit?.Dimension == Dimension.Length ? Unit with { Dimension = Dimension.LogLength } : Unit;
        return quantity is null || (isLog && unit is null)
            ? null
            : this with
            {
                Role = Role.Value,
                Quantity = quantity,
                Unit = unit,
            };
    }

    private ColumnMeaning ByUcd(string ucd) =>
        ucd == "meta.id;meta.main" ? this with { Role = Role.Name }
        : ucd is "meta.bib" or "meta.bib.bibcode" ? About(Role.Reference, [])
        : ucd.StartsWith("meta.", StringComparison.Ordinal) ? this with { Role = Role.Label }
        : this;
}
