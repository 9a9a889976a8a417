namespace Opac.Aggregation.Searching.Dispatch;

/// <summary>What every search uses to ask archives.</summary>
internal sealed record Dispatcher(FederationLoopGuard LoopGuard, TargetInvoker Invoker, ISearchObserver Observer);
