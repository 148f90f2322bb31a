using System.Numerics.Tensors;
using AgdMarket.Core.Objectives;

namespace AgdMarket.Core.Engines;

/// <summary>
/// Conjugate gradients with Jacobi's preconditioner, on one thread. It is the standard method that the descent is
/// compared with. An iteration counts as a round.
/// </summary>
internal sealed class ConjugateGradients : IEngine
{
    /// <summary>Curvature this small beside the diagonal's is rounding.</summary>
    private const double Flat = 1e-15;

    /// <summary>Once within the tolerance, each restart shrinks the scaled residual by this.</summary>
    private const double Refinement = 1e-4;

    private readonly IQuadratic _objective;
    private readonly double[] _point;
    private readonly double[] _gradient;
    private readonly double[] _preconditioned;

    /// <summary>The search direction. It points uphill, so steps along it are negative.</summary>
    private readonly double[] _direction;
    private readonly double[] _hessianTimesDirection;
    private readonly double[] _inverseDiagonal;
    private readonly double _targetLength;

    /// <summary>The gradient times the preconditioned gradient, which textbooks write rᵀz.</summary>
    private double _gradientProduct;
    private bool _needsRestart;

    /// <summary>
    /// The gradient and the direction are held in multiples of this power of 2, so that their squares neither underflow
    /// nor overflow.
    /// </summary>
    private double _unit;

    /// <summary>The scaled residual at which to stop, after a restart that was already within the tolerance.</summary>
    private double? _refinedTarget;

    public ConjugateGradients(IQuadratic objective, double tolerance)
    {
        var size = objective.Size;
        _objective = objective;
        _point = new double[size];
        _gradient = new double[size];
        _preconditioned = new double[size];
        _direction = new double[size];
        _hessianTimesDirection = new double[size];
        _inverseDiagonal = new double[size];
        for (var row = 0; row < size; row++)
        {
            var diagonal = objective.DiagonalAt(row);
            _inverseDiagonal[row] = diagonal > 0 ? 1 / diagonal : 0;
        }

        Restart();
        _targetLength = tolerance * GradientLength;
    }

    public double Rounds { get; private set; }

    public bool MetFlatDirection { get; private set; }

    public ReadOnlySpan<double> Point => _point;

    /// <summary>
    /// The running gradient's length, with the rows weighted so that a large one does not hide the rest.
    /// </summary>
    public double ScaledResidual => _unit * Math.Sqrt(_gradientProduct);

    private double GradientLength => _unit * TensorPrimitives.Norm<double>(_gradient);

    public ValueTask Advance(double round, CancellationToken cancellation)
    {
        AdvanceTo(round, cancellation);
        return ValueTask.CompletedTask;
    }

    /// <summary>
    /// Stops early once its running gradient is within the tolerance. If it is then asked to go on, rounding has moved
    /// that gradient from the true one, or the error is still too large. So it restarts from the true one.
    /// </summary>
    public void AdvanceTo(double round, CancellationToken cancellation)
    {
        if (_needsRestart)
        {
            Restart();
            _refinedTarget = GradientLength <= _targetLength ? Refinement * ScaledResidual : null;
        }

        while (Rounds < round && !_needsRestart)
        {
            cancellation.ThrowIfCancellationRequested();
            Rounds++;
            Iterate();
        }
    }

    private void Iterate()
    {
        _objective.Curve(_direction, _hessianTimesDirection);
        var curvature = TensorPrimitives.Dot<double>(_direction, _hessianTimesDirection);

        // The comparison is also false for NaN, with which no step can be taken either.
        var curvesUpwards = curvature > Flat * _gradientProduct;
        if (!curvesUpwards)
        {
            MetFlatDirection = _gradientProduct > 0;
            _needsRestart = true;
            return;
        }

        var step = -_gradientProduct / curvature;
        TensorPrimitives.MultiplyAdd(_direction, step * _unit, _point, _point);
        TensorPrimitives.MultiplyAdd(_hessianTimesDirection, step, _gradient, _gradient);

        var productBefore = _gradientProduct;
        Precondition();
        TensorPrimitives.MultiplyAdd(_direction, _gradientProduct / productBefore, _preconditioned, _direction);
        _needsRestart = _refinedTarget is { } refined ? ScaledResidual <= refined : GradientLength <= _targetLength;
    }

    private void Restart()
    {
        _objective.Gradients(0, _point, _gradient);
        var largest = Lengths.Largest(_gradient);
        _unit = double.IsNormal(largest) ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        TensorPrimitives.Divide(_gradient, _unit, _gradient);
        Precondition();
        _preconditioned.CopyTo(_direction, 0);
        _needsRestart = false;
    }

    private void Precondition()
    {
        TensorPrimitives.Multiply(_gradient, _inverseDiagonal, _preconditioned);
        _gradientProduct = TensorPrimitives.Dot<double>(_gradient, _preconditioned);
    }
}
