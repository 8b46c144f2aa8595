using System.Runtime.InteropServices;

namespace Epi.Reference.Cli.Output;

/// <summary>Until it is disposed, cleans up before Ctrl-C or a like signal ends the tool.</summary>
internal sealed class Interruption(Action cleanUp) : IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly PosixSignalRegistration[] _registrations =
        Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, _ => cleanUp()));

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
