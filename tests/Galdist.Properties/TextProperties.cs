using System.Globalization;
using Galdist.IO.Tables;
using Galdist.IO.Tables.Delimited;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

/// <summary>The short cuts through text, each held to the general way.</summary>
[Category("Kernel")]
public class TextProperties
{
    private static readonly Gen<string> Cell = Gen.OneOf(
        Gen.Elements("", "7", "31.2", "NGC 1365", " x ", "é星"),
        Gen.Elements("\"\"", "\"TF\"", "\"a, b\"", "\"a\tb\"", "\"a cell of rather more than 32 letters\"")
    );

    private static readonly Gen<string> Noise = Gen.Elements("\"", "\"\"", " ", ",", "\t", "");

    /// <summary>Without room after its end a line is split by the rule, and with room in registers.</summary>
    [Check(Replay = Seed, MaxTest = 3000)]
    public Property ALineSplitsAlikeWhateverFollowsIt() =>
        Prop.ForAll(
            Cell.ListOf().ToArbitrary(),
            Gen.Zip(Gen.Choose(0, 999), Noise).ListOf().Resize(2).ToArbitrary(),
            Gen.Elements(',', '\t').ToArbitrary(),
            (cells, slips, separator) =>
            {
                string line = slips.Aggregate(
                    string.Join(separator, cells),
                    (text, slip) => text.Insert(slip.Item1 % (text.Length + 1), slip.Item2)
                );
                char[] among = [.. "\",", .. line, .. string.Concat(Enumerable.Repeat("\"" + separator, 20))];
                return Split(separator, line.ToCharArray()) == Split(separator, new(among, 2, line.Length));
            }
        );

    [Check(Replay = Seed, MaxTest = 3000)]
    public Property ANumberIsWrittenAsTheRuntimeWritesIt() =>
        Prop.ForAll(Between(-5, 10).ToArbitrary(), Gen.Choose(0, 9).ToArbitrary(), (exponent, decimals) =>
        {
            // A float's digits end in a tie, and a power of two has a nearer neighbour below than above.
            double any = Math.Pow(10, exponent);
            double[] kinds =
            [
                any,
                Math.Round(any, decimals),
                (float)any,
                Math.Pow(10, Math.Round(exponent)),
                Math.ScaleB(1, Math.ILogB(any)),
            ];
            return kinds
                .SelectMany(value => new[] { value, -value, Math.BitDecrement(value), Math.BitIncrement(value) })
                .All(value =>
                    ShortestDigits
                        .Of(value, new char[ShortestDigits.MostLength])
                        .SequenceEqual(value.ToString(CultureInfo.InvariantCulture))
                );
        });

    private static string Split(char separator, ArraySegment<char> line)
    {
        var splitter = new LineSplitter(separator);
        return splitter.Split(line) is not LineSplitter.Outcome.Complete and var fault
            ? $"{fault}"
            : string.Join('|', Enumerable.Range(0, splitter.Count).Select(cell => splitter[cell].ToString()));
    }
}
