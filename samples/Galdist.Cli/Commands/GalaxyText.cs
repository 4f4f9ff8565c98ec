using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Cli.Commands;

/// <summary>One galaxy as text: its distances, any reason to doubt them, and its measurements.</summary>
internal static class GalaxyText
{
    public static string Of(Galaxy galaxy, ConsensusModel model, FlowModel? flow)
    {
        MeasurementRole[] roles = [.. galaxy.Measurements.Select(model.MethodFamilies.RoleOf)];
        ConsensusEstimate? estimate = roles.Contains(MeasurementRole.Used) ? model.Estimate(galaxy) : null;
        IEnumerable<ConsensusMeasurement> rows =
            estimate?.Measurements
            ?? galaxy.Measurements.Zip(roles, (row, role) => new ConsensusMeasurement(row, "", row.Modulus, role));
        string lack =
            roles is [] ? "no measurement"
            : roles.Contains(MeasurementRole.Indirect) ? "only indirect distances or limits"
            : "only limits";
        return string.Join(
            '\n',
            [
                string.Join(' ', galaxy.Keys),
                .. Facts(galaxy.Facts),
                .. flow is null ? [] : Best(flow.Estimate(galaxy), flow.Cosmology),
                .. estimate is null ? [$"consensus: none, since it has {lack}"] : Headline(estimate),
                .. roles is [] ? (string[])[] : ["\nmodulus   error    D (Mpc)  method, reference"],
                .. rows.OrderBy(row => row.Measurement.Modulus).Select(Line),
            ]
        );
    }

    private static IEnumerable<string> Facts(GalaxyFacts facts) =>
        new[]
        {
            facts.AllNames.Any() ? $"  names: {string.Join(", ", facts.AllNames)}" : null,
            facts.Position is null ? null : $"  position: {facts.Position}",
            facts.Velocity is null ? null
            : facts.Velocity?.Frame == VelocityFrame.Cmb || facts.CmbVelocity is null ? $"  velocity: {facts.Velocity}"
            : Invariant($"  velocity: {facts.Velocity}, {facts.CmbVelocity:F0} km/s (CMB)"),
        }.OfType<string>();

    private static IEnumerable<string> Best(FlowEstimate estimate, Cosmology cosmology) =>
        [
            $"distance: {estimate}",
            $"  direct:   {estimate.Direct?.ToString() ?? "none"}",
            $"  redshift: {estimate.Redshift}",
            .. estimate.Group is null ? (string[])[] : [$"  in {estimate.Group}"],
            Invariant($"  {estimate.KpcPerArcsecond:G3} kpc per arcsecond; {cosmology}"),
            .. Notes(estimate.Flags),
        ];

    private static IEnumerable<string> Notes(Enum flags) =>
        FlagText.Of(flags).Select(flag => $"  note: {flag.Meaning}");

    private static IEnumerable<string> Headline(ConsensusEstimate estimate) =>
        [
            $"consensus: {estimate}",
            Invariant($"  measurements that count: {estimate.MeasurementCount}; families: {estimate.FamilyCount}"),
            .. Notes(estimate.Flags),
        ];

    private static string Line(ConsensusMeasurement row)
    {
        Measurement m = row.Measurement;
        string origin = string.Join(", ", new[] { m.Method, m.Reference, m.Catalog }.OfType<string>()),
            marks = Marks(row).ToArray() is [_, ..] some ? $"  [{string.Join(", ", some)}]" : "";
        return Invariant($"{m.Modulus,7:F3} {(object?)m.Error ?? "-",7:F3} {m.DistanceMpc,10:G4}  {origin}{marks}")
            .TrimEnd();
    }

    private static IEnumerable<string> Marks(ConsensusMeasurement row)
    {
        if ((row.Measurement.Flags & ~MeasurementFlags.Limit) is not MeasurementFlags.None and var flags)
        {
            yield return flags.ToString().ToLowerInvariant();
        }

        if (row.Role != MeasurementRole.Used)
        {
            yield return RoleText.Of(row.Role);
        }
        else if (Math.Abs(row.CorrectedModulus - row.Measurement.Modulus) >= 0.005)
        {
            yield return Invariant($"as {row.CorrectedModulus:F2}");
        }
    }
}
