using System.Text.RegularExpressions;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

/// <summary>A column of observed velocities cz or redshifts z, as its name, unit, UCD and description show.</summary>
/// <param name="Index">Its place in the table.</param>
/// <param name="Column">The column.</param>
/// <param name="KmPerSecond">The cz of a cell that holds 1; NaN if its unit is not known.</param>
/// <param name="Frame">Its frame, if it states one.</param>
internal sealed partial record VelocityColumn(int Index, Column Column, double KmPerSecond, VelocityFrame? Frame)
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    public string Quoted => TableReader.Quote(Column.Header);

    private bool IsRedshift => KmPerSecond == Velocity.SpeedOfLight;

    private bool IsOfGroup => OfGroup().IsMatch(Words(Column));

    /// <summary>SIMBAD's and OpenNGC's "RadVel" is relativistic, and so is 1% less than cz at 6,000 km/s.</summary>
    private int Rank =>
        Column.Key.Contains("radvel", StringComparison.Ordinal) ? 2
        : IsRedshift ? 1
        : 0;

    public static bool Knows(Column column) => NameOf(column).Success;

    /// <summary>The columns to read, the best first. A guess never takes <paramref name="except"/>.</summary>
    public static VelocityColumn[] In(TableReader table, CatalogReadOptions options, int? except = null)
    {
        VelocityColumn[] found =
            options.VelocityColumn is not null
            && new Header(table).Named("Velocity", options.VelocityColumn) is ColumnMeaning named
                ? [Of(named.Column, named.Index)]
                : Guess(table, except);
        if (options.VelocityColumn is not null && double.IsNaN(found[0].KmPerSecond))
        {
            throw table.FileError($"column {found[0].Quoted} is in {found[0].Column.Unit}, and not in km/s or m/s.");
        }

        return options.VelocityFrame is not VelocityFrame frame ? found
            : (Array.Find(found, one => one.Frame == frame) ?? found.FirstOrDefault()) is { } chosen
                ? [chosen with { Frame = frame }]
            : throw new Header(table).Missing("Velocity", "Vhel, Vcmb, cz or z");
    }

    /// <summary>Such as: "zcmb" as z (CMB).</summary>
    public override string ToString() =>
        $"{Quoted}{(IsRedshift ? " as z" : "")} ({Velocity.NameOf(Frame ?? VelocityFrame.Heliocentric)})";

    private static VelocityColumn[] Guess(TableReader table, int? except)
    {
        // Beside "y" a bare "z" is a coordinate, and beside "i" a magnitude.
        bool zIsOther = table.FindAll(["y", "i"]).Count > 0 && table.FindAll(["x", "r"]).Count > 0;
        List<VelocityColumn> all =
        [
            .. table
                .Columns.Index()
                .Where(one => one.Index != except && IsVelocity(one.Item, zIsOther))
                .Select(one => Of(one.Item, one.Index)),
        ];
        foreach (VelocityColumn odd in all.Where(one => double.IsNaN(one.KmPerSecond) && one.Frame is not null))
        {
            table.Warnings.Add($"{table.FileName}: {odd.Quoted} was not read, since it is not in km/s or m/s.");
        }

        // Only equals stand in for each other: a group's velocity never fills a gap in the galaxies' own.
        return
        [
            .. all.Where(one => !double.IsNaN(one.KmPerSecond))
                .GroupBy(one => (one.IsOfGroup, !Knows(one.Column), one.Frame is null))
                .OrderBy(equals => equals.Key)
                .Take(1)
                .SelectMany(equals => equals)
                .OrderBy(one => (one.Frame != VelocityFrame.Cmb, one.Frame, one.Rank)),
        ];
    }

    private static bool IsVelocity(Column column, bool zIsOther)
    {
        bool hasSpeed = SpeedOf(column) is not null,
            isNamed = NameOf(column) is { Success: true } name
                && (hasSpeed || name.Groups["frame"].Success || !name.Groups["vague"].Success)
                && !(zIsOther && column.Key == "z");
        return !Other().IsMatch(Words(column))
            && (
                isNamed
                || (!OtherName().IsMatch(column.Key) && VelocityUcd().IsMatch(column.Ucd ?? ""))
                || (!OtherName().IsMatch(column.Key) && hasSpeed && Described().IsMatch(Words(column)))
            );
    }

    private static VelocityColumn Of(Column column, int index)
    {
        Match name = NameOf(column);
        bool isZ =
                column.Key is ['z', ..] || $"{column.Key} {column.Ucd}".Contains("redshift", StringComparison.Ordinal),
            hasUnit = column.Unit is not null && !HeaderWords.IsRemark(column);
        double scale = SpeedOf(column) ?? (hasUnit ? double.NaN : isZ ? Velocity.SpeedOfLight : 1);
        return new(index, column, scale, FrameIn(name.Groups["frame"].Value) ?? FrameIn(Words(column)));
    }

    private static Match NameOf(Column column) =>
        Name().Match(HeaderWords.IsRemark(column) ? Column.KeyOf(column.Header) : column.Key);

    private static string Words(Column column) =>
        $"{column.Header} {column.Ucd} {column.Description}".Replace('_', ' ').ToLowerInvariant();

    private static double? SpeedOf(Column column) =>
        Column.KeyOf(column.Unit is null ? NameOf(column).Groups["unit"].Value : column.Unit) switch
        {
            "kms" or "kms1" or "kmsec" or "kmsec1" => 1,
            "ms" or "ms1" => 1e-3,
            _ => null,
        };

    /// <summary>The last one named, since a description may say "heliocentric, corrected to the CMB".</summary>
    private static VelocityFrame? FrameIn(string words) =>
        Frames().Matches(words) is [.., Match last]
            ? Enum.GetValues<VelocityFrame>().First(frame => last.Groups[frame.ToString()].Success)
            : null;

    [GeneratedRegex(
        """
            ^ (?! zh$ | zls$ )
            (?<frame> helio(centric)? | cmb | h(?=rv) )?
            ( cz | z(spec)? | specz | redshiftz? | (rad(ial)?|r|recession(al)?|systemic)?vel(ocity)? | v(rad|sys|opt)
              | rvzredshift | rvzradvel | (?<vague> v | vr | rv ) )
            (?<frame> h | hel | helio(centric)? | sun | bary | cmb | 3k | lg | ls )?
            ( gr?p | group )? (?<unit> km?s(ec)?1? )? $
            """,
        Spaced
    )]
    private static partial Regex Name();

    [GeneratedRegex(
        """
            (?<Heliocentric> ^h$ | \b[vz]?hel(io\w*)?\b | \bsun\b | \bbary ) | (?<LocalSheet> ^ls$ | local\ sheet )
            | (?<Cmb> cmb | 3\ ?k\b | (cosmic|microwave)\ background ) | (?<LocalGroup> \blg\b | local\ group )
            """,
        Spaced
    )]
    private static partial Regex Frames();

    [GeneratedRegex(@"^(spect\.dopplerVeloc|src\.redshift|phys\.veloc;pos\.(cmb|helio|bary))", RegexOptions.IgnoreCase)]
    private static partial Regex VelocityUcd();

    [GeneratedRegex(@"\b(radial|recession(al)?|systemic|heliocentric|cmb|local group) (frame )?velocity|redshift")]
    private static partial Regex Described();

    /// <summary>Other speeds, corrected ones, errors, and what else is called V or z, such as the colour V-H.</summary>
    [GeneratedRegex(
        """
            peculiar | width | dispersion | rotat | circular | expansion | error | uncertaint | differen | residual
            | flow | infall | virgo(centric|\ and|\ \+) | (for|to|toward|towards)\ (the\ )?virgo | attractor | model
            | curvature | predict | galactocentric | galactic\ (standard|cent) | \b[gl]sr\b | standard\ of\ rest
            | \bphot(o|\.|\b) | magnitude | metal | cartesian | meta\.(code|ref|note|bib|number) | ^v-[hr]\b
            """,
        Spaced
    )]
    private static partial Regex Other();

    [GeneratedRegex(@"^[edfw]|pec|^vp|sig|disp|err|rot|max|min|gsr|lsr|gc|vgal|vir|flow|cor|mod|hd$|ph")]
    private static partial Regex OtherName();

    [GeneratedRegex(@"^<|^\w+gr?p\b|(?<!local )\b(gr?p|group|cluster)\b|^\w+group\b")]
    private static partial Regex OfGroup();
}
