using Galdist.Checks;
using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>The columns of the tables that checks give.</summary>
internal static class CheckColumns
{
    public static OutputTable ToOutput(ScanResult scan)
    {
        ArgumentNullException.ThrowIfNull(scan);
        IReadOnlyList<ScanRow> rows = scan.Rows;
        return new OutputTable("scan", rows.Count,
        [
            new("min_measurements", CellType.Whole, null, "Least N of the galaxies fitted", row => rows[row].Fit.MinMeasurements),
            new("galaxies", CellType.Whole, null, "Galaxies fitted", row => rows[row].Fit.GalaxyCount),
            .. rows[0].Fit.Model.Priors.SelectMany(prior => new OutputColumn[]
            {
                new(prior.Name, CellType.Real, null, "Posterior mean", row => rows[row].Fit.Summary[prior.Name].Mean),
                new($"{prior.Name}_sd", CellType.Real, null, "Posterior standard deviation", row => rows[row].Fit.Summary[prior.Name].StdDev),
            }),
            new("p", CellType.Real, null, "Posterior predictive p; null where undefined", row => rows[row].Check.PValue),
            new("p_error", CellType.Real, null, "Monte Carlo error of p", row => rows[row].Check.PValueError),
            new("discarded", CellType.Real, null, "Share of simulated sets discarded", row => rows[row].Check.DiscardedShare),
            new("verdict", CellType.Text, null, "accepted, rejected or undefined", row => rows[row].Check.Verdict.ToString().ToLowerInvariant()),
            new("chosen", CellType.Flag, null, "Whether this is the lowest accepted", row => rows[row] == scan.Chosen),
            new("warnings", CellType.Text, null, "Reasons to doubt the fit", row => string.Join(' ', rows[row].Fit.Warnings)),
        ]);
    }
}
