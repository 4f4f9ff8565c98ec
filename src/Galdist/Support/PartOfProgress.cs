namespace Galdist.Support;

/// <summary>Reports one stage of some work as its part of the whole.</summary>
internal sealed class PartOfProgress(IProgress<double> whole, double from, double to) : IProgress<double>
{
    public static IProgress<double>? Of(IProgress<double>? whole, double from, double to) =>
        whole is null ? null : new PartOfProgress(whole, from, to);

    public void Report(double value) => whole.Report(double.Lerp(from, to, value));
}
