using System.Diagnostics;

namespace SarRegNative.Tests;

/// <summary>A real one-node Slurm with its own key, in a network namespace of its own that has only loopback.</summary>
internal sealed class PrivateSlurm : IDisposable
{
    // The resolver ignores 127.0.0.1 when it asks whether there is any IPv4 address, so a second one is added.
    private const string Daemons = """
        set -e
        exec >daemons.log 2>&1
        hostname localhost
        ip link set lo up
        ip address add 127.0.0.2/8 dev lo
        mungekey --create --keyfile="$PWD/munge.key"
        munged --foreground --force --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" \
            --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &
        until [ -S munge.socket ]; do kill -0 $!; sleep 0.1; done
        slurmctld -D &
        slurmd -D -N node &
        touch started
        wait
        """;

    private readonly TempFolder folder = new();
    private readonly Dictionary<string, string> environment;
    private readonly Process daemons;

    public PrivateSlurm()
    {
        Array.ForEach(["sbatch", "slurmctld", "slurmd", "munged", "ip", "unshare", "nsenter"], program => Needs.Program(program));
        Needs.That(
            Environment.IsPrivilegedProcess && Ran.Of("unshare", ["--net", "--uts", "true"]).Status == 0, "A private Slurm needs root.");
        File.WriteAllText(folder["slurm.conf"], $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmUser=root
            AuthInfo=socket={folder["munge.socket"]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmdParameters=config_overrides
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            ReturnToService=2
            MessageTimeout=60
            StateSaveLocation={folder["state"]}
            SlurmdSpoolDir={folder["spool"]}
            SlurmctldPidFile={folder["slurmctld.pid"]}
            SlurmdPidFile={folder["slurmd.pid"]}
            NodeName=node NodeAddr=127.0.0.1 CPUs=2
            PartitionName=short Nodes=node State=UP

            """);
        environment = new() { ["SLURM_CONF"] = folder["slurm.conf"] };
        daemons = Ran.Start("unshare", ["--net", "--uts", "sh", "-c", Daemons], folder.Path, environment);
    }

    /// <summary>Runs a program as on the cluster's login node.</summary>
    public Ran Run(string workingFolder, params string[] command)
    {
        // Before the file is there, the process may not have left the machine's own network.
        TimeSeries.WaitUntil(() => File.Exists(folder["started"]) || daemons.HasExited, "Slurm has started");
        Assert.False(daemons.HasExited, File.ReadAllText(folder["daemons.log"]));
        return Ran.Of(
            "nsenter", [$"--target={daemons.Id}", "--net", "--uts", "--", .. command], folder: workingFolder, environment: environment);
    }

    /// <summary>Repeats a command until it prints the text.</summary>
    public void WaitFor(string text, params string[] command)
    {
        var clock = Stopwatch.StartNew();
        while (Run(folder.Path, command) is var ran && (ran.Status, ran.Output.Trim()) != (0, text))
        {
            Assert.True(
                clock.Elapsed.TotalMinutes < 2, $"{command[0]} says {ran.Output}{ran.Error}\n{File.ReadAllText(folder["daemons.log"])}");
            Thread.Sleep(200);
        }
    }

    public void Dispose()
    {
        daemons.Kill(entireProcessTree: true);
        daemons.WaitForExit();
        daemons.Dispose();
        folder.Dispose();
    }
}
