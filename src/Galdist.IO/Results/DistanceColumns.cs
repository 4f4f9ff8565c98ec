using System.Globalization;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>The columns of a distance and its flags, which the consensus table and the flow table share.</summary>
internal static class DistanceColumns
{
    public const string Flags = "flags";

    /// <summary>The columns that are read back, in rising order. The others follow from them.</summary>
    public static readonly string[] PercentileNames = ["mu02", "mu16", "mu", "mu84", "mu98"];

    public static OutputColumn[] ForDistances(string kind, Func<int, ConsensusDistance?> distanceAt)
    {
        return
        [
            Number("mu", "mag", $"{kind} distance modulus: the median", distance => distance.Modulus),
            Number("e_mu", "mag", "Its 1-sigma error: half the 16-84 range", distance => distance.Error),
            Number("mu16", "mag", "Lower end of the 1-sigma interval", distance => distance.Modulus16),
            Number("mu84", "mag", "Upper end of the 1-sigma interval", distance => distance.Modulus84),
            Number("mu02", "mag", "Lower end of the 2-sigma interval", distance => distance.Modulus02),
            Number("mu98", "mag", "Upper end of the 2-sigma interval", distance => distance.Modulus98),
            Number("D", "Mpc", "Distance at mu", distance => distance.D),
            Number("D16", "Mpc", "Distance at mu16", distance => distance.D16),
            Number("D84", "Mpc", "Distance at mu84", distance => distance.D84),
        ];

        OutputColumn Number(string name, string unit, string description, Func<ConsensusDistance, double> value) =>
            new(name, CellType.Real, unit, description, row => distanceAt(row) is { } known ? value(known) : null)
            {
                Uncertainty = row =>
                    distanceAt(row) is not { } known ? null
                    : unit == "mag" ? known.Error
                    : (known.D84 - known.D16) / 2,
            };
    }

    public static OutputColumn ForFlags<TFlags>(TFlags[] rows, string description)
        where TFlags : struct, Enum
    {
        var texts = rows.Distinct().ToDictionary(flags => flags, FlagText.Words);
        return new(Flags, CellType.Text, null, description, row => texts[rows[row]]);
    }

    /// <summary>The bits of the flags in a cell; none if the column is −1.</summary>
    public static int ReadFlags<TFlags>(TableReader table, int column, TFlags allowed)
        where TFlags : struct, Enum
    {
        int flags = 0;
        string cell = column < 0 ? "" : table[column].ToString();
        foreach (string word in cell.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            FlagText text =
                FlagText.Of(allowed).FirstOrDefault(text => text.Word == word)
                ?? throw table.CellError(column, $"has a flag that is none of: {FlagText.Words(allowed)}.");
            flags |= Convert.ToInt32(text.Flag, CultureInfo.InvariantCulture);
        }

        return flags;
    }

    public static ConsensusDistance ReadDistance(TableReader table, int[] columns)
    {
        double[] mu = Array.ConvertAll(columns, table.RequiredNumber);
        return mu.SequenceEqual(mu.Order())
            ? new ConsensusDistance(mu[0], mu[1], mu[2], mu[3], mu[4])
            : throw table.RowError($"{string.Join(", ", PercentileNames)} do not rise in that order.");
    }
}
