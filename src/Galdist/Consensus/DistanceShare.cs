using System.Text.Json.Serialization;

namespace Galdist.Consensus;

/// <summary>How much of a galaxy's distance rests on one measurement, or on its redshift.</summary>
/// <param name="Measurement">
/// The very object that <see cref="ConsensusEstimate.Measurements"/> holds; or null for the redshift.
/// </param>
/// <param name="Share">
/// The derivative of the median modulus with respect to this input's. An outlier's may be negative.
/// </param>
public sealed record DistanceShare(ConsensusMeasurement? Measurement, [property: JsonRequired] double Share);
