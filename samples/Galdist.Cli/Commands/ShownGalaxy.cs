using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Cli.Commands;

/// <summary>What <c>show</c> knows of one galaxy, whichever way it is printed.</summary>
internal sealed class ShownGalaxy
{
    public ShownGalaxy(Galaxy galaxy, Catalog catalog, ConsensusModel model, FlowModel? flow)
    {
        MeasurementRole[] roles = [.. galaxy.Measurements.Select(model.MethodFamilies.RoleOf)];
        (Galaxy, Best, Cosmology) = (galaxy, flow?.Estimate(galaxy), flow?.Cosmology);
        Consensus = roles.Contains(MeasurementRole.Used) ? model.Estimate(galaxy) : null;
        Rows =
            Consensus?.Measurements
            ?? [.. galaxy.Measurements.Zip(roles, (row, role) => new ConsensusMeasurement(row, "", row.Modulus, role))];

        // A best distance has rows of its own, on its model's scale.
        IReadOnlyList<DistanceShare> shares = ((ModulusDistribution?)Best ?? Consensus)?.Shares ?? [];
        Inputs =
        [
            .. shares.Select(one => (one.Measurement, (double?)one.Share)),
            .. (Best?.Direct?.Measurements ?? Rows)
                .Where(row => row.Role is not (MeasurementRole.Used or MeasurementRole.Outlier))
                .Select(row => (row, (double?)null)),
        ];
        NewestYear = shares.Max(one => one.Measurement?.Measurement.Year);
        CatalogYear = catalog.Galaxies.SelectMany(one => one.Measurements).Max(row => row.Year);
    }

    public Galaxy Galaxy { get; }

    public ConsensusEstimate? Consensus { get; }

    public FlowEstimate? Best { get; }

    public Cosmology? Cosmology { get; }

    /// <summary>The measurements as the consensus sees them, in the order given.</summary>
    public IReadOnlyList<ConsensusMeasurement> Rows { get; }

    /// <summary>The answer's inputs by share, the redshift having no row; then the rows that have no share.</summary>
    public IReadOnlyList<(ConsensusMeasurement? Row, double? Share)> Inputs { get; }

    /// <summary>The year of the newest measurement that counts.</summary>
    public int? NewestYear { get; }

    /// <summary>The year of the catalog's newest measurement.</summary>
    public int? CatalogYear { get; }
}
