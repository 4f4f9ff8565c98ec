namespace Galdist.Tests.Support;

/// <summary>Keeps what is reported, at once: <see cref="Progress{T}"/> would post it for later.</summary>
internal sealed class Recorder(Action<double>? react = null) : IProgress<double>
{
    public List<double> Values { get; } = [];

    public void Report(double value)
    {
        Values.Add(value);
        react?.Invoke(value);
    }
}
