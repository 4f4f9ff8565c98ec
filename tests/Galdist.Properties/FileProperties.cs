using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Tables;
using Galdist.Models;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

public class FileProperties
{
    /// <summary>The formats that keep every digit.</summary>
    private static readonly Arbitrary<TableFormat> Formats = Gen.Elements(
            TableFormat.Csv,
            TableFormat.Ecsv,
            TableFormat.VOTable,
            TableFormat.Fits
        )
        .ToArbitrary();

    /// <summary>Names made of everything that some format treats as special. Padding is not part of a name.</summary>
    private static readonly Gen<string> Names = Gen.Elements(
            "=",
            "+",
            "-",
            "@",
            "'",
            "\"",
            ",",
            ";",
            "|",
            "#",
            " ",
            "<",
            "&",
            "]]>",
            "\\",
            "\\u0041",
            "é",
            "星",
            "🌌",
            "0",
            "1.5",
            "NaN",
            "mag",
            "D",
            "%",
            "NGC"
        )
        .NonEmptyListOf()
        .Resize(6)
        .Select(parts => string.Concat(parts).Trim())
        .Where(name => name.Length > 0);

    /// <summary>The same, with all that is markup in LaTeX or Markdown.</summary>
    private static readonly Gen<string> MarkedUpNames = Gen.OneOf(
            Names,
            Gen.Elements(@"$_{}~^\<>|[]()*`!?- αμΩΑο±−".Select(sign => sign.ToString())),
            Gen.Elements(@"\\", @"\hline", @"\end{tabular}", "&amp;", "<br>", "[a](b)", "**a**", "$x^2$", "[1pt]")
        )
        .NonEmptyListOf()
        .Resize(6)
        .Select(parts => string.Concat(parts).Trim())
        .Where(name => name.Length > 0);

    private static readonly Gen<double> Positive = Between(-300, 300).Select(exponent => Math.Pow(10, exponent / 20));

    private static readonly Gen<ErrorTable> ErrorTables =
        from rows in (
            from keys in Gen.Zip(Names, Gen.OneOf(Names, Gen.Constant("")))
            from count in Gen.Choose(0, 30_000)
            from v in Positive.ArrayOf(16)
            from full in Gen.Elements(true, false)
            from source in Gen.Elements<ErrorSource?>([null, .. Enum.GetValues<ErrorSource>()])
            let row = new ErrorRow
            {
                Keys = [keys.Item1, keys.Item2],
                MeasurementCount = count,
                D = v[0],
                Source = source,
            }
            select full
                ? row with
                {
                    Dmin = v[1],
                    Dmax = v[2],
                    H = v[3],
                    M = v[4],
                    P = v[5],
                    Q = v[6],
                    Dw = v[15],
                    SigmaH = v[7],
                    SigmaM = v[8],
                } with
                {
                    Percentiles = new(v[9], v[10], v[11]),
                    RandomEffects = new(-v[12], v[13], v[14]),
                }
                : row
        )
            .ListOf()
            .Resize(8)
        from seed in Gen.Elements(0, long.MinValue, long.MaxValue)
        from credit in Names.NonEmptyListOf().Resize(40).Select(parts => string.Join(' ', parts) + ".")
        select new ErrorTable(rows, ["Galaxy ID", "j2000"])
        {
            Seed = seed,
            Draws = 77,
            SelectedMethods = ["TF", "SNIa"],
            Source = new("NED-D") { Credit = credit },
        };

    [Check(Replay = Seed, MaxTest = 1000)]
    public Property AnErrorTableReadsBackAsItWasWritten() =>
        Prop.ForAll(ErrorTables.ToArbitrary(), Formats, (table, format) =>
        {
            ErrorTable back = ErrorTableFile.Read(Written(stream => ErrorTableFile.Write(table, stream, format)));
            return back.Rows.SequenceEqual(table.Rows)
                && back.KeyColumns.SequenceEqual(table.KeyColumns)
                && (
                    format == TableFormat.Csv
                    || (
                        (back.Seed, back.Draws, back.Source.Credit) == (table.Seed, table.Draws, table.Source.Credit)
                        && back.SelectedMethods.SequenceEqual(table.SelectedMethods)
                    )
                );
        });

    /// <summary>With a position, a velocity comes back in the CMB's frame. A bar separates other names.</summary>
    [Check(Replay = Seed, MaxTest = 400)]
    public Property AConvertedCatalogReadsBackWithAllItsFacts()
    {
        Gen<GalaxyFacts> facts =
            from names in Names.Select(name => "x" + name.Replace('|', ',')).ListOf().Resize(3)
            from pgc in Gen.Choose(1, 9_999_999)
            from ra in Gen.Choose(0, 3_599_999)
            from dec in Gen.Choose(-900_000, 900_000)
            from cz in Gen.Choose(-900, 90_000)
            from frame in Gen.Elements(Enum.GetValues<VelocityFrame>())
            from has in Gen.Elements(true, false).ArrayOf(4)
            select new GalaxyFacts
            {
                Names = [.. names],
                Pgc = has[0] ? pgc : null,
                Position = has[1] ? new SkyPosition(ra / 1e4, dec / 1e4) : null,
                Velocity = has[2] ? new Velocity(cz + 0.25, frame) : null,
                TrueDistanceMpc = has[3] ? pgc / 7e3 : null,
            };
        return Prop.ForAll(facts.NonEmptyListOf().Resize(5).ToArbitrary(), Formats, (all, format) =>
        {
            var catalog = new Catalog(
                all.Select((one, i) => new Galaxy($"G{i}", [new(31, 0.1), new(32, 0.2)]) { Facts = one })
            );
            Catalog back = CatalogFile.Read(Written(stream => CatalogFile.WriteAsRead(catalog, stream, format)));
            return back
                .Galaxies.Select(galaxy => galaxy.Facts)
                .SequenceEqual(
                    all.Select(one => one.CmbVelocity is double cz ? one with { Velocity = Velocity.Cmb(cz) } : one)
                );
        });
    }

    [Check(Replay = Seed, MaxTest = 3000)]
    public Property NamesSurviveATableForPrint() =>
        Prop.ForAll(
            ErrorTables.ToArbitrary(),
            MarkedUpNames.ArrayOf(3).ToArbitrary(),
            Gen.Elements(TableFormat.Latex, TableFormat.Markdown).ToArbitrary(),
            (other, names, format) =>
            {
                ErrorRow[] rows =
                [
                    .. names.Select(name => new ErrorRow
                    {
                        Keys = [name, name],
                        MeasurementCount = 3,
                        D = 10,
                    }),
                ];
                var table = new ErrorTable(rows, other.KeyColumns) { Source = other.Source };
                ErrorTable back = ErrorTableFile.Read(Written(stream => ErrorTableFile.Write(table, stream, format)));
                return back.Rows.SequenceEqual(rows) && back.KeyColumns.SequenceEqual(table.KeyColumns);
            }
        );

    [Check(Replay = Seed, MaxTest = 400)]
    public Property APredictionTableReadsBackAsItWasWritten() =>
        Prop.ForAll(
            (
                from name in Names
                from v in Positive.ArrayOf(4)
                from kinds in Gen.Choose(0, 7)
                let prediction = new ErrorPrediction(v[1], v[2], v[3], kinds > 3)
                select new PredictionRow
                {
                    Keys = [name],
                    D = v[0],
                    H = kinds % 2 == 0 ? prediction : null,
                    M = kinds % 3 == 0 ? prediction : null,
                }
            )
                .ListOf()
                .Resize(8)
                .ToArbitrary(),
            Formats,
            (rows, format) =>
                PredictionTableFile
                    .Read(Written(stream => PredictionTableFile.Write(new PredictionTable(rows), stream, format)))
                    .Rows.SequenceEqual(rows)
        );

    [Check(Replay = Seed, MaxTest = 400)]
    public Property ACatalogReadsBackAsItWasWritten() =>
        Prop.ForAll(
            Names.Where(name => !Cells.IsNoName(name)).ToArbitrary(),
            Measurements.ToArbitrary(),
            Formats,
            (name, measurements, format) =>
            {
                Measurement[] plausible =
                [
                    .. measurements.Select(m => new Measurement(m.Modulus, m.Error < 1 ? m.Error : null)
                    {
                        Method = name,
                    }),
                ];
                Galaxy back = CatalogFile
                    .Read(
                        Written(stream => CatalogFile.Write(new Catalog([new Galaxy(name, plausible)]), stream, format))
                    )
                    .Galaxies.Single();
                return back.Name == name && back.Measurements.SequenceEqual(plausible);
            }
        );

    internal static MemoryStream Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        stream.Position = 0;
        return stream;
    }
}
