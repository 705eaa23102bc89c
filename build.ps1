#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, benchmarks and packs SarRegNative.

.EXAMPLE
dotnet tool restore; dotnet pwsh build.ps1 pack
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('build', 'bindings', 'test', 'bench', 'pack')]
    [string] $Task = 'build',

    [ValidateSet('Debug', 'Release')]
    [string] $Configuration = 'Release',

    # Passed on to the program that the task runs.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Rest = @()
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

# Builds the native library for another platform into artifacts/native/<rid>/, where packing and publishing find it.
function Build-CrossLibrary([string] $Rid, [string] $System, [string] $Processor, [string[]] $Compilers) {
    [string] $hostSystem = $IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'
    if ($Rid -eq "$hostSystem-$([System.Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)") {
        return
    }

    [string] $compiler = $Compilers | Where-Object { Get-Command $_ -CommandType Application -ErrorAction Ignore } | Select-Object -First 1
    if (-not $compiler -or -not (Get-Command cmake -ErrorAction Ignore)) {
        Write-Warning "$Rid is not built, as it needs cmake and $($Compilers -join ' or ')."
        return
    }

    [string] $output = Join-Path $PSScriptRoot artifacts native $Rid
    cmake "-DOUTPUT=$output" "-DWERROR=$($env:CI -eq 'true')" "-DSYSTEM=$System" "-DPROCESSOR=$Processor" "-DCOMPILER=$compiler" -P native/cmake/build.cmake
}

Push-Location $PSScriptRoot
try {
    switch ($Task) {
        'build' { dotnet build SarRegNative.sln -c $Configuration @Rest }
        'bindings' { dotnet run --project bindings/SarRegNative.Bindings -c $Configuration '--' @Rest }
        'test' { dotnet test SarRegNative.sln -c $Configuration @Rest }
        'bench' { dotnet run --project bench/SarRegNative.Bench -c Release '--' @Rest }
        'pack' {
            Build-CrossLibrary linux-x64 Linux x86_64 x86_64-linux-gnu-g++
            Build-CrossLibrary linux-arm64 Linux aarch64 aarch64-linux-gnu-g++
            Build-CrossLibrary win-x64 Windows x86_64 x86_64-w64-mingw32-g++-posix, x86_64-w64-mingw32-g++
            dotnet pack SarRegNative.sln -c $Configuration @Rest
        }
    }
}
catch [System.Management.Automation.NativeCommandExitException] {
    # The program has already said what went wrong.
    exit $_.Exception.ExitCode
}
finally {
    Pop-Location
}
