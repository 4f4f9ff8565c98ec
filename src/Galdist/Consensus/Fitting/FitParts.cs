namespace Galdist.Consensus.Fitting;

/// <summary>A row of the fit: its modulus from its galaxy's median, its error or zero, and its source or −1.</summary>
internal readonly record struct FitRow(double Modulus, double Error, int Source);

/// <summary>A cell of the fit, with rows from Start to before End. It is linked if its galaxy has others.</summary>
internal sealed record FitCell(int Galaxy, int Family, int Start, int End, double TypicalError, bool IsLinked)
{
    public int Rows => End - Start;

    /// <summary>The depth of its group in mag, which adds to its shared scale; 0 if its galaxy is a real one.</summary>
    public double Depth { get; init; }

    /// <summary>Whether another family has measured the very same galaxy.</summary>
    public bool IsShared => IsLinked && Depth == 0;
}

/// <summary>A family of the catalog. It has no cells if all of its galaxies have one measurement.</summary>
internal sealed record FitFamily(string Key, string Name, double QuotedError, double ErrorFloor)
{
    public Priors Priors { get; } = Priors.For(Name);

    public List<int> Cells { get; } = [];

    public List<int> Sources { get; } = [];

    public int Rows { get; set; }
}

/// <summary>A source with a zero point of its own. It has no rows if its galaxies have no other measurement.</summary>
internal sealed record FitSource(Measurement Example, int Galaxies, int Rows);
