using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Cli.Commands;

/// <summary>One galaxy as text: its distances, any reason to doubt them, and its measurements.</summary>
internal static class GalaxyText
{
    private const string CorrectionKey =
        "\nThe modulus is the catalog's. One marked \"as\" counts as that value, which is\n"
        + "corrected for the offsets of its method and its paper.";

    /// <summary>Scripts read these lines, so new ones only come between the paragraphs or after them.</summary>
    public static string ForPipe(ShownGalaxy shown, string[] papersEstimates) =>
        string.Join(
            '\n',
            [
                .. Heading(shown.Galaxy),
                .. Best(shown),
                .. Headline(shown),
                .. shown.Rows is [] ? (string[])[] : ["\nmodulus   error    D (Mpc)  method, reference"],
                .. shown.Rows.OrderBy(row => row.Measurement.Modulus).Select(Line),
                .. shown.Rows.Any(IsCorrected) ? [CorrectionKey] : (string[])[],
                .. papersEstimates,
                .. ShareText.Of(shown),
            ]
        );

    /// <summary>Ends with the answer, which then stays on the screen.</summary>
    public static string ForTerminal(ShownGalaxy shown, string[] papersEstimates) =>
        string.Join(
            '\n',
            [
                .. ShareText.Of(shown),
                .. papersEstimates,
                "",
                .. Heading(shown.Galaxy),
                .. Headline(shown),
                .. Best(shown),
            ]
        );

    public static string Origin(Measurement m) =>
        string.Join(", ", new[] { m.Method, m.Reference, m.Catalog }.OfType<string>());

    public static IEnumerable<string> Marks(ConsensusMeasurement row)
    {
        if ((row.Measurement.Flags & ~MeasurementFlags.Limit) is not MeasurementFlags.None and var flags)
        {
            yield return flags.ToString().ToLowerInvariant();
        }

        if (row.Role != MeasurementRole.Used)
        {
            yield return RoleText.Of(row.Role);
        }
    }

    private static IEnumerable<string> Heading(Galaxy galaxy) =>
        [string.Join(' ', galaxy.Keys), .. Facts(galaxy.Facts)];

    private static IEnumerable<string> Facts(GalaxyFacts facts) =>
        new[]
        {
            facts.AllNames.Any() ? $"  names: {string.Join(", ", facts.AllNames)}" : null,
            facts.Position is null ? null : $"  position: {facts.Position}",
            facts.Velocity is null ? null
            : facts.Velocity?.Frame == VelocityFrame.Cmb || facts.CmbVelocity is null ? $"  velocity: {facts.Velocity}"
            : Invariant($"  velocity: {facts.Velocity}, {facts.CmbVelocity:F0} km/s (CMB)"),
        }.OfType<string>();

    private static IEnumerable<string> Best(ShownGalaxy shown) =>
        shown.Best is null ? [] : Best(shown.Best, shown.Cosmology!);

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

    private static IEnumerable<string> Headline(ShownGalaxy shown)
    {
        string lack =
            shown.Rows is [] ? "no measurement"
            : shown.Rows.Any(row => row.Role == MeasurementRole.Indirect) ? "only indirect distances or limits"
            : "only limits";
        return shown.Consensus is null ? [$"consensus: none, since it has {lack}"] : Headline(shown.Consensus);
    }

    private static IEnumerable<string> Headline(ConsensusEstimate estimate) =>
        [
            $"consensus: {estimate}",
            Invariant($"  measurements that count: {estimate.MeasurementCount}; families: {estimate.FamilyCount}"),
            .. Notes(estimate.Flags),
        ];

    private static string Line(ConsensusMeasurement row)
    {
        Measurement m = row.Measurement;
        string[] correction = IsCorrected(row) ? [Invariant($"as {row.CorrectedModulus:F2}")] : [];
        string[] marks = [.. Marks(row), .. correction];
        string origin = marks is [] ? Origin(m) : $"{Origin(m)}  [{string.Join(", ", marks)}]";
        return Invariant($"{m.Modulus,7:F3} {(object?)m.Error ?? "-",7:F3} {m.DistanceMpc,10:G4}  {origin}").TrimEnd();
    }

    private static bool IsCorrected(ConsensusMeasurement row) =>
        row.Role == MeasurementRole.Used && Math.Abs(row.CorrectedModulus - row.Measurement.Modulus) >= 0.005;
}
