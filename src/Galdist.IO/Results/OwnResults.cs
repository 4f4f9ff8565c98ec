using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>Galdist's own distances, read as measurements, would count the same data twice.</summary>
internal static class OwnResults
{
    private const string Doubt = "Galdist's own distances, which are not independent measurements.";

    /// <summary>The keys of the columns that can stand beside a distance in a selection from a result.</summary>
    private static readonly string[] Keys = Array.ConvertAll(
        (
            "mu e_mu mu16 mu84 mu02 mu98 D D16 D84 mu_direct e_mu_direct mu_redshift e_mu_redshift meas families "
            + "kpc_per_arcsec group members flags methods references ra dec vcmb vpec e_vpec j2000 pgc "
            + "Dmin Dmax Dw D50 H M P Q sigmaH sigmaM Hmin Hmax H_in_range Mmin Mmax M_in_range"
        ).Split(' '),
        Column.KeyOf
    );

    /// <summary>Refuses a sure result unless its columns were named, and warns of a likely one.</summary>
    public static void Check(TableReader table, bool namesColumns)
    {
        if (IsSure(table))
        {
            table.Warnings.Add(
                namesColumns
                    ? $"{table.FileName} holds {Doubt}"
                    : throw table.FileError($"it holds {Doubt} Give the catalog that it was made from.")
            );
        }
        else if (IsBrief(table) || IsSelection(table))
        {
            table.Warnings.Add(
                $"{table.FileName} has the columns of a table of results. If Galdist wrote it, it holds {Doubt}"
            );
        }
    }

    private static bool IsSure(TableReader table) =>
        FlowLayout.Matches(table)
        || GroupLayout.Matches(table)
        || HubbleLayout.Matches(table)
        || ConsensusLayout.Matches(table)
        || (ResultMetadata.IsStored(table) && table.Find("modulus") < 0 && HasDistance(table));

    private static bool HasDistance(TableReader table) =>
        table.FindAll(["mu", "μ", "d", "mudirect", "muredshift"]) is not [];

    private static bool IsBrief(TableReader table) =>
        HasDistance(table) && table.Find("methods") >= 0 && table.Find("references") >= 0;

    /// <summary>Text has no keywords, so the headings must tell: one is exactly ours, and only a name is not.</summary>
    private static bool IsSelection(TableReader table) =>
        table.Columns.Any(column => column.Header is "D (Mpc)" or "mu (mag)" or "mu_direct (mag)")
        && table.Columns.Count(column => !Keys.Contains(column.Key)) <= 1;
}
