namespace AgdMarket.Core.Objectives;

/// <summary>What conjugate gradients need of an objective.</summary>
internal interface IQuadratic : IObjective
{
    /// <summary>At least the second derivative of a coordinate with itself.</summary>
    double DiagonalAt(int coordinate);

    /// <summary>Multiplies the matrix of second derivatives by a direction.</summary>
    void Curve(double[] direction, double[] product);
}
