using System.Threading.RateLimiting;
using AgdMarket.Core.Actors;

namespace AgdMarket.Silo.Access;

/// <summary>Lets each course have one file read or simulated at a time, so that it cannot take every core.</summary>
internal sealed class TeacherTurns : IEndpointFilter, IDisposable
{
    private static readonly ConcurrencyLimiterOptions OneAtATime = new() { PermitLimit = 1, QueueLimit = 8 };

    private readonly PartitionedRateLimiter<string> _turns = PartitionedRateLimiter.Create<string, string>(courseId =>
        RateLimitPartition.GetConcurrencyLimiter(courseId, _ => OneAtATime)
    );

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        if (context.HttpContext.Features.Get<Teacher>()?.CourseId is not { } courseId)
        {
            return await next(context);
        }

        using var turn = await _turns.AcquireAsync(courseId, cancellationToken: context.HttpContext.RequestAborted);
        return turn.IsAcquired
            ? await next(context)
            : throw new RefusedException(
                Refusal.TooOften,
                "This course has too many requests waiting. Try again in a moment."
            );
    }

    public void Dispose() => _turns.Dispose();
}
