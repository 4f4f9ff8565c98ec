namespace Galdist.Consensus;

/// <summary>A measurement that may count, and its place among those given.</summary>
internal sealed record CountedRow(int Index, Measurement Measurement, MethodLabel Label)
{
    public double Modulus => Measurement.Modulus;

    /// <summary>Zero where none is quoted.</summary>
    public double Error => Measurement.Error ?? 0;

    /// <summary>Why it can never count, whatever else its galaxy has; or else Used.</summary>
    public MeasurementRole Role =>
        Measurement.Flags.HasFlag(MeasurementFlags.Limit) ? MeasurementRole.Limit
        : Label.Kind == MethodKind.Indirect ? MeasurementRole.Indirect
        : MeasurementRole.Used;

    public bool IsCompiled => Measurement.Flags.HasFlag(MeasurementFlags.Compilation);

    /// <summary>An undated row comes after every dated one.</summary>
    public int Year => Measurement.Year ?? int.MaxValue;

    public SourceKey Source => field ??= SourceKey.Of(Label, Measurement);

    /// <summary>Its error, but no less than its family ever achieves; zero where none is quoted.</summary>
    public double ErrorAbove(double floor) => Error > 0 ? Math.Max(Error, floor) : 0;
}
