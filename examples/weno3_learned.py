# Trains the network of weno3_learned.ts. Its labels are a formula's: weights in the manner of WENO-Z.
import torch
from safetensors.torch import save_file
from torch import nn

torch.manual_seed(1)
model = nn.Sequential(nn.Linear(4, 16), nn.Tanh(), nn.Linear(16, 16), nn.Tanh(), nn.Linear(16, 2))
optimiser = torch.optim.Adam(model.parameters(), lr=3e-3)
for _ in range(4000):
    d = torch.randn(256, 2) * 10 ** (-1.5 * torch.rand(256, 2))
    d = d / d.abs().amax(1, keepdim=True)
    behind, ahead = d.T
    features = torch.stack([behind, ahead, ahead - behind, ahead + behind], 1).abs()
    alpha = torch.tensor([1.0, 2.0]) * (1 + (ahead - behind)[:, None] ** 2 / (d**2 + 1e-9))
    loss = nn.functional.cross_entropy(model(features), alpha / alpha.sum(1, keepdim=True))
    optimiser.zero_grad()
    loss.backward()
    optimiser.step()

save_file(model.state_dict(), "weno3_learned.safetensors", metadata={"activation": "tanh"})
