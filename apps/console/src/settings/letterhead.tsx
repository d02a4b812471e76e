import { Button, FileButton, Group, Input } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import {
  ADDRESS,
  AddressFields,
  Fields,
  FormButton,
  LabeledValues,
  Loaded,
  Panel,
  TextField,
  formatAddress,
  graphql,
  useField,
  useRead,
} from '../kit';

const LETTERHEAD = graphql(
  `
    query Letterhead {
      company {
        email
        phone
        taxId
        logo
        address {
          ...PostalAddress
        }
      }
    }
  `,
  [ADDRESS],
);

/** In pixels: the logo's place on a page, at 300 to the inch. */
const BOX = { width: 720, height: 220 };

/** Any image that the browser can show, as a PNG that fits the page. */
async function scaled(file: File): Promise<string> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const fit = Math.min(BOX.width / image.width, BOX.height / image.height);
  const scale = file.type === 'image/svg+xml' ? fit : Math.min(1, fit);
  const size = { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  canvas.getContext('2d')?.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL('image/png');
}

const Logo = ({ url }: { url: string }): ReactNode => (
  <img src={url} alt="The company's logo" style={{ maxWidth: 180, maxHeight: 56 }} />
);

function LogoField(): ReactNode {
  const { value, set, error } = useField<string>('logo');
  const [unreadable, setUnreadable] = useState(false);
  function choose(file: File | null): void {
    setUnreadable(false);
    if (file) scaled(file).then(set, () => setUnreadable(true));
  }
  return (
    <Input.Wrapper
      className="full-row"
      label="Logo"
      error={unreadable ? 'That file is not an image. Choose a PNG, JPEG or SVG.' : error}
    >
      <Group my={4}>
        {value && <Logo url={value} />}
        <FileButton accept="image/*" onChange={choose}>
          {(props) => (
            <Button {...props} variant="default" size="xs">
              Choose an image
            </Button>
          )}
        </FileButton>
        {value && (
          <Button variant="subtle" color="gray" size="xs" onClick={() => set('')}>
            Remove
          </Button>
        )}
      </Group>
    </Input.Wrapper>
  );
}

export function Letterhead(): ReactNode {
  const query = useRead(LETTERHEAD, {});
  const edit = query.data && (
    <FormButton
      label="Change letterhead"
      title="Letterhead"
      role="admin"
      mutation="companyUpdate"
      update
      initial={{ ...query.data.company }}
      done="Letterhead saved"
    >
      <Fields>
        <AddressFields name="address" />
        <TextField name="email" label="Email" />
        <TextField name="phone" label="Phone" />
        <TextField name="taxId" label="Tax ID" />
        <LogoField />
      </Fields>
    </FormButton>
  );
  return (
    <Panel title="Letterhead" about="It heads your purchase orders and order confirmations." actions={edit}>
      <Loaded query={query}>
        {({ company }) =>
          company && (
            <LabeledValues
              of={company}
              listed
              values={[
                { label: 'Address', render: ({ address }) => formatAddress(address) || 'None yet' },
                { label: 'Email', field: 'email' },
                { label: 'Phone', field: 'phone' },
                { label: 'Tax ID', field: 'taxId' },
                { label: 'Logo', render: ({ logo }) => logo && <Logo url={logo} /> },
              ]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
