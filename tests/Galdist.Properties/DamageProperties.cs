using System.Text;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Properties;

/// <summary>
/// Only fixed widths show that a digit was dropped. In the other formats the damage is to blanks and separators.
/// </summary>
public class DamageProperties
{
    private const string Rule = "--------------------\n";

    private static readonly Layout[] Layouts =
    [
        new("name,D (Mpc),e_D\n", "", ",", ""),
        new("name;D (Mpc);e_D\n", "", ";", ""),
        new("name\tD (Mpc)\te_D\n", "", "\t", ""),
        new("name   D_Mpc  e_D\n", "", " ", ""),
        new("| name | D (Mpc) | e_D |\n|---|---|---|\n", "|", "|", "|"),
        new("\\begin{tabular}{lrr}\nname & D (Mpc) & $\\sigma_D$ \\\\\n", "", "&", @"\\", "\\end{tabular}\n"),
        new(
            "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: name, datatype: string}\n"
                + "# - {name: D, unit: Mpc, datatype: float64}\n# - {name: e_D, unit: Mpc, datatype: float64}\n"
                + "name D e_D\n",
            "",
            " ",
            ""
        ),
        new("|name |D     |e_D |\n|char |real  |real|\n|     |Mpc   |Mpc |\n", " ", " ", " ") { Fixed = 13 },
        new(
            $"Byte-by-byte Description of file: t.dat\n{Rule} 1- 5 A5 --- Name Galaxy\n"
                + $" 7-12 F6.2 Mpc D Distance\n14-17 F4.2 Mpc e_D Its error\n{Rule}",
            "",
            " ",
            ""
        )
        {
            Fixed = 17,
        },
    ];

    private static readonly Gen<(string Whole, string Damaged, int Rows)> Tables =
        from layout in Gen.Elements(Layouts)
        from count in Gen.Choose(3, 6)
        from values in Gen.Zip(Gen.Choose(500, 11_000), Gen.Choose(150, 400)).ArrayOf(count)
        let rows = values.Select((value, i) => layout.Row(i, value.Item1 / 100.0, value.Item2 / 100.0)).ToArray()
        from row in Gen.Choose(0, count - 1)
        from damaged in Gen.OneOf(Slid(layout, rows[row]), Dropped(layout, rows[row]))
        select (layout.Table(rows), layout.Table([.. rows[..row], damaged, .. rows[(row + 1)..]]), count);

    [Check(MaxTest = 2000)]
    public Property DamageChangesNoValueInSilence() =>
        Prop.ForAll(Tables.ToArbitrary(), table =>
            Read(table.Whole) is { } whole
            && whole.Length == table.Rows
            && (Read(table.Damaged)?.SequenceEqual(whole) ?? true)
        );

    private static Gen<string> Slid(Layout layout, string row) =>
        from at in Places(row, i => i < layout.Fixed || i == 0 || row[i - 1] == layout.Separator[0])
        from blanks in Gen.Choose(1, 6)
        select row.Insert(at, new string(' ', blanks));

    private static Gen<string> Dropped(Layout layout, string row) =>
        from at in Places(row, i => i < layout.Fixed || row[i] == ' ' || row[i] == layout.Separator[0])
        select row.Remove(at, 1);

    private static Gen<int> Places(string row, Func<int, bool> where) =>
        Gen.Elements(Enumerable.Range(0, row.Length).Where(where));

    /// <summary>Null after a warning or an error.</summary>
    private static (string, double, double?)[]? Read(string text)
    {
        try
        {
            Catalog catalog = CatalogFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), null, "t.dat");
            return catalog.Source.Warnings.Count > 0
                ? null
                : [.. catalog.Galaxies.SelectMany(one => one.Measurements.Select(m => (one.Name, m.Modulus, m.Error)))];
        }
        catch (TableFormatException)
        {
            return null;
        }
    }

    private sealed record Layout(string Head, string Left, string Separator, string Right, string Foot = "")
    {
        /// <summary>The characters of a row whose loss moves a later one out of its place.</summary>
        public int Fixed { get; init; }

        public string Row(int number, double distance, double error) =>
            FormattableString.Invariant($"{Left}Mock{number}{Separator}{distance,6:F2}{Separator}{error:F2}{Right}");

        public string Table(string[] rows) => $"{Head}{string.Join('\n', rows)}\n{Foot}";
    }
}
