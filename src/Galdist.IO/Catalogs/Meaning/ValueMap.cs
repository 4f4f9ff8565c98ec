namespace Galdist.IO.Catalogs.Meaning;

/// <summary>A column that holds a part of an error.</summary>
internal sealed record ErrorPart(ColumnMeaning Column, Unit Unit);

/// <summary>Where one measurement of a row is read from.</summary>
internal sealed record ValueMap(ColumnMeaning Value, Unit Unit)
{
    public ErrorPart[] Errors { get; init; } = [];

    /// <summary>The unit of an error inside the value's cell; by default the value's.</summary>
    public Unit CellErrorUnit { get; init; } = Unit;

    /// <summary>The error in magnitudes of a column that has none.</summary>
    public double? AssumedError { get; init; }

    public string? ImpliedMethod { get; init; }

    public ColumnMeaning? Method { get; init; }

    /// <summary>Whether its cells give the method only where they spell a known one, as notes do.</summary>
    public bool MethodIsNote { get; init; }

    public ColumnMeaning? Reference { get; init; }

    public ColumnMeaning? Flag { get; init; }

    public MeasurementColumns Describe() =>
        new(Value.Column.Header, Unit.Text, Array.ConvertAll(Errors, error => error.Column.Column.Header))
        {
            ErrorUnit = Errors
                .Select(error => error.Unit)
                .DefaultIfEmpty(CellErrorUnit)
                .FirstOrDefault(unit => !unit.IsSameAs(Unit))
                ?.Text,
            Method = Method?.Column.Header,
            ImpliedMethod = ImpliedMethod,
            Reference = Reference?.Column.Header,
            Flag = Flag?.Column.Header,
        };
}
